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

#ifdef __cplusplus
}
#endif
