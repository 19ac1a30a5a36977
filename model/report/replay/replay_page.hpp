#pragma once

#include <string>

#include "texsim/report/html/markup.hpp"
#include "texsim/report/replay/record.hpp"

namespace texsim::report {

// The text of report.html.
std::string replay_page(const Record& record);

// Its sections. Each is empty when the replay has nothing for it.
Markup frames_section(const Record& record);
Markup time_section(const Record& record);
Markup screen_section(const Record& record);
Markup cache_section(const Record& record);
Markup memory_section(const Record& record);
Markup costs_section(const Record& record);

// "256 × 256 rgb565"
std::string describe(const driver::TextureRecord& texture);

// Says which frames the findings cover.
Markup scope_of_findings(const Record& record);

}  // namespace texsim::report
