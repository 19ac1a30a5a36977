#pragma once

#include <optional>

#include "texsim/io/png.hpp"

namespace texsim::explore {

// Of red, green and blue. Nothing if the pictures differ in size.
std::optional<double> mean_squared_error(const io::Image& a, const io::Image& b);

// Peak signal-to-noise ratio in decibels; infinite for equal pictures.
double psnr(double mean_squared_error);

}  // namespace texsim::explore
