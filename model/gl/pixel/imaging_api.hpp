#pragma once

#include "texsim/gl/numbers.hpp"
#include "texsim/gl/pixel/list_images.hpp"

namespace texsim::gl::api {

// The colour-table calls serve palettes too, at every level.

/// glColorTable compile=keep_image
void color_table(Context& gl, GLenum target, GLenum internal_format, GLsizei width, GLenum format,
                 GLenum type, Memory table);
/// glColorSubTable compile=keep_image
void color_sub_table(Context& gl, GLenum target, GLsizei start, GLsizei count, GLenum format,
                     GLenum type, Memory data);
/// glCopyColorTable 1.2
void copy_color_table(Context& gl, GLenum target, GLenum internal_format, GLint x, GLint y,
                      GLsizei width);
/// glCopyColorSubTable 1.2
void copy_color_sub_table(Context& gl, GLenum target, GLsizei start, GLint x, GLint y,
                          GLsizei width);
/// glColorTableParameter[fi]v 1.2 geometry
void color_table_parameter(Context& gl, GLenum target, GLenum name, Numbers values);
/// glGetColorTable immediate geometry
void get_color_table(Context& gl, GLenum target, GLenum format, GLenum type, Memory table);
/// glGetColorTableParameter[fi]v immediate geometry
void get_color_table_parameter(Context& gl, GLenum target, GLenum name, Results results);

/// glConvolutionFilter1D 1.2 geometry compile=keep_image
void convolution_filter_1d(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                           GLenum format, GLenum type, Memory image);
/// glConvolutionFilter2D 1.2 geometry compile=keep_image
void convolution_filter_2d(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                           GLsizei height, GLenum format, GLenum type, Memory image);
/// glSeparableFilter2D 1.2 geometry compile=keep_separable_filter
void separable_filter_2d(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                         GLsizei height, GLenum format, GLenum type, Memory row, Memory column);
/// glCopyConvolutionFilter1D 1.2 geometry
void copy_convolution_filter_1d(Context& gl, GLenum target, GLenum internal_format, GLint x,
                                GLint y, GLsizei width);
/// glCopyConvolutionFilter2D 1.2 geometry
void copy_convolution_filter_2d(Context& gl, GLenum target, GLenum internal_format, GLint x,
                                GLint y, GLsizei width, GLsizei height);
/// glConvolutionParameter[fi]v? 1.2 geometry
void convolution_parameter(Context& gl, GLenum target, GLenum name, Numbers values);
/// glGetConvolutionFilter 1.2 immediate geometry
void get_convolution_filter(Context& gl, GLenum target, GLenum format, GLenum type, Memory image);
/// glGetSeparableFilter 1.2 immediate geometry
void get_separable_filter(Context& gl, GLenum target, GLenum format, GLenum type, Memory row,
                          Memory column, Memory span);
/// glGetConvolutionParameter[fi]v 1.2 immediate geometry
void get_convolution_parameter(Context& gl, GLenum target, GLenum name, Results results);

/// glHistogram 1.2 geometry compile=keep_unless_proxy
void histogram(Context& gl, GLenum target, GLsizei width, GLenum internal_format, bool sink);
/// glResetHistogram 1.2 geometry
void reset_histogram(Context& gl, GLenum target);
/// glGetHistogram 1.2 immediate geometry
void get_histogram(Context& gl, GLenum target, bool reset, GLenum format, GLenum type,
                   Memory values);
/// glGetHistogramParameter[fi]v 1.2 immediate geometry
void get_histogram_parameter(Context& gl, GLenum target, GLenum name, Results results);

/// glMinmax 1.2 geometry
void minmax(Context& gl, GLenum target, GLenum internal_format, bool sink);
/// glResetMinmax 1.2 geometry
void reset_minmax(Context& gl, GLenum target);
/// glGetMinmax 1.2 immediate geometry
void get_minmax(Context& gl, GLenum target, bool reset, GLenum format, GLenum type, Memory values);
/// glGetMinmaxParameter[fi]v 1.2 immediate geometry
void get_minmax_parameter(Context& gl, GLenum target, GLenum name, Results results);

}  // namespace texsim::gl::api
