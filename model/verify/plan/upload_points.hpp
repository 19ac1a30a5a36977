#pragma once

#include "texsim/cosim/upload_job.hpp"
#include "texsim/verify/plan/coverage.hpp"

namespace texsim::verify {

// The plan for the DMA engine, the converter and the texel writer.
class UploadPoints {
 public:
  UploadPoints(Coverage& coverage, const config::BoardConfig& board);

  void uploaded(const cosim::UploadJob& job);

 private:
  void cover_unpacking(const cosim::UploadJob& job);
  void cover_conversion(const cosim::UploadJob& job);

  uint32_t burst_;
  Point& pixels_;
  Point& swaps_;
  Point& alignments_;
  Point& unpack_;
  Point& bitmaps_;
  Point& shapes_;
  Point& bursts_;
  Point& transfers_;
  Point& indices_;
  Point& floats_;
  Point& boxes_;
};

}  // namespace texsim::verify
