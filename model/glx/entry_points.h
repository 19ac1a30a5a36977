// Joins the generated GL entry points, which are C because that compiles fastest, to the context.
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef union {
  int64_t integer;
  double real;
  void* pointer;
} TexsimWord;

// Both are indexed like gl::all_functions().
extern void* const texsim_entry_points[];
int64_t texsim_call_gl(unsigned function, const TexsimWord* words);

// These stand in for functions that gl.xml lacks.
extern void* const texsim_spare_entry_points[];
extern const unsigned texsim_spare_count;
int64_t texsim_call_spare(unsigned spare);

#ifdef __cplusplus
}
#endif
