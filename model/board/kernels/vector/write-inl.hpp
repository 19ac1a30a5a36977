// datapath/stencil and blend in vectors. Included once for each instruction set.

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

HWY_INLINE Mask passes(datapath::Compare compare, Ints incoming, Ints reference) {
  const Ints outcome = hn::IfThenElse(incoming < reference, ints(1),
                                      hn::IfThenElse(incoming == reference, ints(2), ints(4)));
  return hn::TestBit(ints(static_cast<int32_t>(compare)), outcome);
}

HWY_INLINE Ints stencil_after(datapath::StencilOp op, Ints stencil, uint32_t reference) {
  using datapath::StencilOp;
  switch (op) {
    case StencilOp::kKeep: break;
    case StencilOp::kZero: return ints(0);
    case StencilOp::kReplace: return ints(reference);
    case StencilOp::kIncrement: return hn::Min(stencil + ints(1), ints(datapath::kStencilMask));
    case StencilOp::kDecrement: return hn::Max(stencil - ints(1), ints(0));
    case StencilOp::kInvert: return hn::Not(stencil);
    case StencilOp::kIncrementWrap: return stencil + ints(1);
    case StencilOp::kDecrementWrap: return stencil - ints(1);
  }
  return stencil;
}

// Tests the live lanes and updates their words. Returns those that survive.
template <bool kUsesStencil>
HWY_INLINE Mask depth_stencil_test(const datapath::DepthStencil& state, Mask live, Ints depth,
                                   uint32_t* words) {
  using datapath::kStencilBits;
  using datapath::kStencilMask;
  Ints stored = load(words);
  Mask survives =
      hn::And(live, passes(state.depth_compare, depth, shift_right_logical(stored, kStencilBits)));
  if constexpr (kUsesStencil) {
    const uint32_t reference = state.stencil_reference;
    const Ints stencil = stored & ints(kStencilMask);
    const Ints compared = ints(state.stencil_value_mask & kStencilMask);
    const Mask stencil_passes =
        passes(state.stencil_compare, ints(reference) & compared, stencil & compared);
    survives = hn::And(survives, stencil_passes);
    const Ints updated = hn::IfThenElse(
        survives, stencil_after(state.on_pass, stencil, reference),
        hn::IfThenElse(stencil_passes, stencil_after(state.on_depth_fail, stencil, reference),
                       stencil_after(state.on_stencil_fail, stencil, reference)));
    stored = merge_bits(stored, updated,
                        hn::IfThenElseZero(live, ints(state.stencil_write_mask & kStencilMask)));
  }
  if (state.depth_write != 0) {
    stored = merge_bits(stored, hn::ShiftLeft<kStencilBits>(depth),
                        hn::IfThenElseZero(survives, ints(~kStencilMask)));
  }
  if (kUsesStencil || state.depth_write != 0) store(stored, words);
  return survives;
}

HWY_INLINE Colours blend_factor(datapath::BlendFactor factor, Colours source, Colours destination,
                                Rgba8 constant) {
  using datapath::BlendFactor;
  const auto index = static_cast<uint32_t>(factor);
  const Ints inversion = ints(index % 2 != 0 ? -1 : 0);
  switch (static_cast<BlendFactor>(index & ~1U)) {
    case BlendFactor::kZero: return inversion;
    case BlendFactor::kSourceColour: return source ^ inversion;
    case BlendFactor::kSourceAlpha: return grey(alpha_of(source)) ^ inversion;
    case BlendFactor::kDestinationColour: return destination ^ inversion;
    case BlendFactor::kDestinationAlpha: return grey(alpha_of(destination)) ^ inversion;
    case BlendFactor::kConstantColour: return colours(constant) ^ inversion;
    case BlendFactor::kConstantAlpha: return grey(ints(constant.a)) ^ inversion;
    default:
      return grey(hn::Min(alpha_of(source), alpha_of(hn::Not(destination)))) | colours(kAlphaOnly);
  }
}

HWY_INLINE Halves blend_sum(datapath::BlendEquation equation, Halves incoming, Halves stored) {
  using datapath::BlendEquation;
  if (equation == BlendEquation::kAdd)
    return product_to_channel(hn::SaturatedAdd(incoming, stored));
  return product_to_channel(equation == BlendEquation::kSubtract
                                ? hn::SaturatedSub(incoming, stored)
                                : hn::SaturatedSub(stored, incoming));
}

HWY_INLINE Colours blend_by(datapath::BlendFunction function, Colours source, Colours destination,
                            Rgba8 constant) {
  if (function.equation >= datapath::BlendEquation::kMin) {
    const auto a = hn::BitCast(kBytes, source);
    const auto b = hn::BitCast(kBytes, destination);
    return hn::BitCast(
        kInts, function.equation == datapath::BlendEquation::kMin ? hn::Min(a, b) : hn::Max(a, b));
  }
  const Colours of_source = blend_factor(function.source, source, destination, constant);
  const Colours of_stored = blend_factor(function.destination, source, destination, constant);
  return join(blend_sum(function.equation, red_blue(source) * red_blue(of_source),
                        red_blue(destination) * red_blue(of_stored)),
              blend_sum(function.equation, green_alpha(source) * green_alpha(of_source),
                        green_alpha(destination) * green_alpha(of_stored)));
}

HWY_INLINE Colours logic_op(uint32_t truth_table, Colours source, Colours destination) {
  const auto row = [truth_table](int bit) { return (truth_table >> bit & 1) != 0 ? -1 : 0; };
  return merge_bits(merge_bits(ints(row(3)), ints(row(2)), destination),
                    merge_bits(ints(row(1)), ints(row(0)), destination), source);
}

HWY_INLINE Colours merged(const packet::FragmentRegisters& state, Colours source,
                          Colours destination) {
  if (state.logic_op != datapath::kLogicOpCopy)
    return logic_op(state.logic_op, source, destination);
  const datapath::Blend& blend = state.blend;
  const Colours rgb = blend_by(blend.rgb, source, destination, blend.constant);
  if (blend.alpha == blend.rgb) return rgb;
  return with_alpha_of(rgb, blend_by(blend.alpha, source, destination, blend.constant));
}

// The thresholds of each row of the matrix, repeated so that a vector can start at any column.
constexpr auto kDitherRows = [] {
  std::array<std::array<int32_t, kMaxLanes + 4>, 4> rows = {};
  for (uint32_t y = 0; y < rows.size(); ++y) {
    for (uint32_t x = 0; x < rows[y].size(); ++x) rows[y][x] = datapath::dither_threshold(x, y);
  }
  return rows;
}();

// datapath::dither_565. The multipliers divide exactly over the range of a channel.
HWY_INLINE Colours dither_565(Colours colour, uint32_t x, uint32_t y) {
  const Halves threshold = both_halves(load(&kDitherRows[y % 4][x % 4]));
  const auto channels = [&](Halves value, uint16_t top, uint16_t times, uint16_t plus) {
    const Halves stored = hn::MulHigh(value * halves(top) + threshold + halves(1), halves(257));
    return hn::ShiftRight<6>(stored * halves(times) + halves(plus));
  };
  return with_alpha_of(
      join(channels(red_blue(colour), 31, 527, 23), channels(green_alpha(colour), 63, 259, 33)),
      colour);
}

// Whole vectors are loaded and stored, and the pixels past a span's end get their old value back.
template <bool kUsesStencil, bool kReplaces>
uint32_t write_spans(FragmentBatch& batch, Surface& surface, std::span<Rgba8* const> targets) {
  const packet::FragmentRegisters state = batch.draw.registers->fragment;
  const size_t width = surface.width;
  const bool narrow_colour = surface.narrow_colour;
  const bool narrow_depth = surface.narrow_depth;
  const bool logs_outcomes = batch.work.outcomes != nullptr;
  uint32_t* const depth_stencil = surface.depth_stencil.data();
  uint32_t passed = 0;
  uint32_t first = 0;
  for (const Span span : batch.spans) {
    for (uint32_t done = 0; done < span.fragments; done += kLanes) {
      const size_t pixel = span.y * width + span.x + done;
      const Colours source = load(&batch.colour[first + done]);
      Mask live = hn::Iota(kInts, 0) < ints(span.fragments - done);
      if (state.alpha_compare != datapath::Compare::kAlways) {
        live = hn::And(live,
                       passes(state.alpha_compare, alpha_of(source), ints(state.alpha_reference)));
      }
      Ints depth = load(&batch.depth[first + done]);
      if (narrow_depth) depth = (depth & ints(0xFFFF00)) | hn::ShiftRight<16>(depth);
      const Ints tested = hn::IfThenElseZero(live, ints(1));
      live =
          depth_stencil_test<kUsesStencil>(state.depth_stencil, live, depth, depth_stencil + pixel);
      if (logs_outcomes)
        store_bytes(tested + hn::IfThenElseZero(live, ints(1)), &batch.outcome[first + done]);
      passed += hn::CountTrue(kInts, live);
      const Ints written = hn::IfThenElseZero(live, colours(state.colour_mask));
      for (Rgba8* const pixels : targets) {
        const Colours old = load(pixels + pixel);
        Colours result = kReplaces ? source : merged(state, source, old);
        if (narrow_colour) result = dither_565(result, span.x + done, span.y);
        store(merge_bits(old, result, written), pixels + pixel);
      }
    }
    first += span.fragments;
  }
  return passed;
}

static uint32_t write(FragmentBatch& batch, Surface& surface) {
  const packet::Registers& registers = *batch.draw.registers;
  std::array<Rgba8*, 2> buffers = {};
  size_t count = 0;
  surface.for_each_colour_buffer(registers.target.buffers,
                                 [&](Rgba8* pixels) { buffers[count++] = pixels; });
  const std::span targets(buffers.data(), count);
  if (registers.fragment.depth_stencil.uses_stencil()) {
    return write_spans<true, false>(batch, surface, targets);
  }
  return registers.fragment.reads_colour() ? write_spans<false, false>(batch, surface, targets)
                                           : write_spans<false, true>(batch, surface, targets);
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
