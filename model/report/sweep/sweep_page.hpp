#pragma once

#include <string>
#include <vector>

#include "texsim/report/html/markup.hpp"
#include "texsim/report/sweep/verdict.hpp"

namespace texsim::report {

// The text of the report.html of `texsim COMMAND`.
std::string sweep_page(const explore::SweepResults& results, const Verdict& verdict,
                       std::string_view command);

// Its charts: the spread of frame times, cost against frame time, and what each varied key does.
Markup pareto_section(const explore::SweepResults& results, const Verdict& verdict);
Markup curves_section(const explore::SweepResults& results, const Verdict& verdict);

// The table of points, for people.
std::vector<std::string> readable_headings(const explore::SweepResults& results);
std::vector<std::string> readable_cells(const explore::SweepResults& results,
                                        const explore::Row& row);

}  // namespace texsim::report
