#pragma once

#include <functional>

#include "texsim/report/html/chart.hpp"
#include "texsim/report/replay/record.hpp"

namespace texsim::report {

// A replay's frames as a chart's x axis. A long run is averaged in groups, to keep the page small.
class FrameGroups {
 public:
  using Figure = std::function<double(size_t place)>;  // of Record::frames[place]

  explicit FrameGroups(const Record& record);

  const ChartAxis& axis() const { return axis_; }
  std::vector<double> means(const Figure& figure) const;
  Series series(const std::string& name, const Figure& figure) const;

 private:
  size_t frames_;
  size_t group_size_;
  ChartAxis axis_;
};

}  // namespace texsim::report
