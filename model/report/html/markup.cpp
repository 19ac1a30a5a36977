#include "texsim/report/html/markup.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "texsim/io/quote.hpp"
#include "texsim/io/text.hpp"

namespace texsim::report {
namespace {

struct Asset {
  std::string_view file;
  std::string_view text;
};

constexpr Asset kStyle[] = {
#include "style.inc"
};

std::string escaped(std::string_view words) { return io::quote_html(io::printable(words)); }

std::string with_code(std::string_view words) {
  std::string html;
  bool in_code = false;
  for (const char c : escaped(words)) {
    if (c != '`') {
      html += c;
      continue;
    }
    in_code = !in_code;
    html += in_code ? "<code>" : "</code>";
  }
  return in_code ? html + "</code>" : html;
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string digits;
  for (size_t at = 0; at < bytes.size(); at += 3) {
    const size_t count = std::min<size_t>(3, bytes.size() - at);
    uint32_t group = 0;
    for (size_t i = 0; i < count; ++i) group |= static_cast<uint8_t>(bytes[at + i]) << (16 - 8 * i);
    for (size_t i = 0; i < 4; ++i) digits += i <= count ? kDigits[group >> (18 - 6 * i) & 63] : '=';
  }
  return digits;
}

Markup division(std::string_view style, const Markup& content) {
  if (content.html.empty()) return {};
  return {fmt::format("<div class=\"{}\">{}</div>\n", style, content.html)};
}

std::vector<Markup> as_cells(const std::vector<std::string>& words) {
  std::vector<Markup> cells(words.size());
  std::transform(words.begin(), words.end(), cells.begin(), text);
  return cells;
}

}  // namespace

Markup text(std::string_view words) { return {escaped(words)}; }

Markup paragraph(std::string_view words) { return {fmt::format("<p>{}</p>\n", with_code(words))}; }

Markup notice(std::string_view heading, std::span<const std::string> lines) {
  if (lines.empty()) return {};
  std::string items;
  for (const std::string& line : lines) items += fmt::format("<li>{}</li>", escaped(line));
  return division("notice", {fmt::format("<b>{}</b><ul>{}</ul>", escaped(heading), items)});
}

Markup headlines(std::span<const Headline> figures) {
  Markup tiles;
  for (const Headline& figure : figures) {
    tiles.html += fmt::format("<div><b>{}</b><span>{}</span></div>", escaped(figure.value),
                              escaped(figure.meaning));
  }
  return division("headlines", tiles);
}

Markup figure(std::string_view title, const Markup& content, std::string_view caption) {
  if (content.html.empty()) return {};
  return {fmt::format(
      "<figure><h3>{}</h3>{}{}</figure>\n", escaped(title), content.html,
      caption.empty() ? "" : fmt::format("<figcaption>{}</figcaption>", with_code(caption)))};
}

Markup wide_grid(const Markup& figures) { return division("grid wide", figures); }

Markup narrow_grid(const Markup& figures) { return division("grid narrow", figures); }

Markup folded(std::string_view summary, const Markup& content) {
  return {
      fmt::format("<details><summary>{}</summary>{}</details>\n", escaped(summary), content.html)};
}

Markup picture(const io::Image& image, std::string_view description) {
  if (image.pixels.empty()) return {};
  return {fmt::format(R"(<img alt="{}" width="{}" height="{}" src="data:image/png;base64,{}">)",
                      escaped(description), image.width, image.height,
                      base64(io::encode_png(image)))};
}

Markup share_cell(std::string_view words, double fraction) {
  return {fmt::format(R"(<span class="share" style="--share:{:.1f}%">{}</span>)", 100 * fraction,
                      escaped(words))};
}

Table::Table(const std::vector<std::string>& headings, size_t text_columns)
    : text_columns_(text_columns), head_(row("th", as_cells(headings))) {}

std::string Table::row(std::string_view tag, const std::vector<Markup>& cells) const {
  std::string html;
  for (size_t i = 0; i < cells.size(); ++i) {
    html += fmt::format("<{0}{1}>{2}</{0}>", tag, i < text_columns_ ? " class=\"text\"" : "",
                        cells[i].html);
  }
  return html;
}

void Table::add_row(const std::vector<Markup>& cells, bool highlighted) {
  body_ += fmt::format("<tr{}>{}</tr>\n", highlighted ? " class=\"chosen\"" : "", row("td", cells));
}

void Table::add_text_row(const std::vector<std::string>& cells, bool highlighted) {
  add_row(as_cells(cells), highlighted);
}

Markup Table::markup() const {
  if (body_.empty()) return {};
  return division(
      "scroll",
      {fmt::format("<table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table>", head_, body_)});
}

Page::Page(std::string title, std::string answer)
    : title_(std::move(title)), answer_(std::move(answer)) {}

void Page::add_section(std::string_view heading, const Markup& content) {
  if (content.html.empty()) return;
  std::string id = escaped(io::to_lower(heading));
  std::replace(id.begin(), id.end(), ' ', '-');
  links_ += fmt::format(R"(<a href="#{}">{}</a>)", id, escaped(heading));
  sections_ += fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, escaped(heading),
                           content.html);
}

std::string Page::html() const {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style></head>
<body><header><p class="title">{0}</p>
<h1>{2}</h1>
{3}</header>
<nav>{4}</nav>
<main>{5}</main></body></html>
)",
                     escaped(title_), kStyle[0].text, escaped(answer_), header_.html, links_,
                     sections_);
}

}  // namespace texsim::report
