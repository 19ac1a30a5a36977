#pragma once

#include <string>
#include <vector>

namespace texsim::report {

// Rows of cells in columns, for a terminal. Columns are aligned right, but for those in `left`.
std::string aligned(const std::vector<std::vector<std::string>>& rows,
                    const std::vector<size_t>& left = {});

}  // namespace texsim::report
