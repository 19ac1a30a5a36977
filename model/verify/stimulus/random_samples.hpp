#pragma once

#include "texsim/ports/sampler_encoding.hpp"
#include "texsim/verify/case/case.hpp"
#include "texsim/verify/random.hpp"

// Samplers and requests that favour the boundaries of docs/sampling.md.
namespace texsim::verify {

// Its sides are at most `longest`, and its levels lie anywhere in the board's memory.
datapath::Sampler random_sampler(Random& random, const config::BoardConfig& board, uint32_t longest,
                                 ports::Sampling sampling);
datapath::SampleRequest random_request(Random& random, const datapath::Sampler& sampler);

// An address at which so many bytes fit.
uint32_t random_address(Random& random, const config::BoardConfig& board, uint64_t bytes,
                        uint32_t alignment);

// The least rho squared that gives this level of detail, in 256ths.
uint32_t rho_squared_for(int32_t detail);

datapath::Texture texture_of(const datapath::Sampler& sampler, const config::BoardConfig& board);

}  // namespace texsim::verify
