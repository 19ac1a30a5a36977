#include "texsim/report/replay/frame_groups.hpp"

#include <fmt/format.h>

#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

constexpr size_t kMostGroups = 300;

}  // namespace

FrameGroups::FrameGroups(const Record& record)
    : frames_(record.frames.size()), group_size_((frames_ + kMostGroups - 1) / kMostGroups) {
  axis_.title = group_size_ > 1 ? fmt::format("Frame (number; means of {} frames)", group_size_)
                                : "Frame (number)";
  for (size_t first = 0; first < frames_; first += group_size_) {
    axis_.categories.push_back(std::to_string(record.first_frame + first));
  }
}

std::vector<double> FrameGroups::means(const Figure& figure) const {
  std::vector<double> means(axis_.categories.size());
  for (size_t place = 0; place < frames_; ++place) {
    const size_t group = place / group_size_;
    means[group] += figure(place) / std::min(group_size_, frames_ - group * group_size_);
  }
  return means;
}

Series FrameGroups::series(const std::string& name, const Figure& figure) const {
  Series series{name, {}};
  for (const double mean : means(figure)) {
    const size_t group = series.marks.size();
    series.marks.push_back(
        {static_cast<double>(group), mean,
         fmt::format("{}: {} {}", axis_.categories[group], name, rounded(mean))});
  }
  return series;
}

}  // namespace texsim::report
