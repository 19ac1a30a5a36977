#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/io/png.hpp"

// The parts of a page. Every string that goes in is text, and is escaped; only Markup is not.
namespace texsim::report {

struct Markup {
  std::string html;

  Markup& operator+=(const Markup& more) {
    html += more.html;
    return *this;
  }
  friend Markup operator+(Markup first, const Markup& second) { return first += second; }
};

Markup text(std::string_view words);

// Text in which `backquoted` parts are code.
Markup paragraph(std::string_view words);
Markup notice(std::string_view heading, std::span<const std::string> lines);

struct Headline {
  std::string value;
  std::string meaning;
};
Markup headlines(std::span<const Headline> figures);

Markup figure(std::string_view title, const Markup& content, std::string_view caption = {});
// Figures side by side, as many as fit: two wide ones, or four narrow ones.
Markup wide_grid(const Markup& figures);
Markup narrow_grid(const Markup& figures);
Markup folded(std::string_view summary, const Markup& content);

// A PNG inside the page.
Markup picture(const io::Image& image, std::string_view description);

// Text over a bar of that fraction of the cell.
Markup share_cell(std::string_view words, double fraction);

class Table {
 public:
  // The first `text_columns` are aligned left; the others hold numbers.
  Table(const std::vector<std::string>& headings, size_t text_columns);

  void add_row(const std::vector<Markup>& cells, bool highlighted = false);
  void add_text_row(const std::vector<std::string>& cells, bool highlighted = false);
  Markup markup() const;

 private:
  std::string row(std::string_view tag, const std::vector<Markup>& cells) const;

  size_t text_columns_;
  std::string head_;
  std::string body_;
};

// One file that needs nothing else: no script, font or picture is fetched.
class Page {
 public:
  Page(std::string title, std::string answer);

  void add_to_header(const Markup& content) { header_ += content; }
  // An empty section is left out.
  void add_section(std::string_view heading, const Markup& content);
  std::string html() const;

 private:
  std::string title_;
  std::string answer_;
  Markup header_;
  std::string links_;
  std::string sections_;
};

}  // namespace texsim::report
