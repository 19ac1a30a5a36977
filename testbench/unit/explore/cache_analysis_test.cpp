// Each one-pass analysis against a plain simulator that follows the textbook definition.
#include <gtest/gtest.h>

#include <algorithm>
#include <list>
#include <random>
#include <set>

#include "texsim/explore/analysis/lru_stacks.hpp"
#include "texsim/explore/analysis/miss_classifier.hpp"
#include "texsim/explore/analysis/optimal_cache.hpp"

namespace texsim::explore {
namespace {

// A lookup of `line`, or an invalidation of `invalidated` lines from there.
struct Event {
  uint32_t line = 0;
  uint32_t invalidated = 0;

  uint32_t last() const { return line + invalidated - 1; }
  bool covers(uint32_t other) const { return invalidated != 0 && other >= line && other <= last(); }
};

// Stands for any set index. It leaves the lines of the worked examples alone.
uint32_t key_of(uint32_t line) { return line ^ (line >> 3); }

// A walk with locality, jumps and uploads, across a page boundary of LineTable.
std::vector<Event> random_events(unsigned seed) {
  constexpr uint32_t kBase = 4060;
  std::mt19937 random(seed);
  std::vector<Event> events;
  uint32_t line = 0;
  for (int i = 0; i < 2500; ++i) {
    line = (random() % 8 == 0 ? random() : line + 80 + random() % 7 - 3) % 80;
    events.push_back({kBase + line, random() % 40 == 0 ? 1 + uint32_t(random() % 12) : 0});
  }
  return events;
}

std::vector<Event> lookups(std::initializer_list<uint32_t> lines) {
  std::vector<Event> events;
  for (const uint32_t line : lines) events.push_back({line});
  return events;
}

// Whether each event is a miss.
std::vector<bool> plain_lru(const std::vector<Event>& events, CacheShape shape) {
  std::vector<std::list<uint32_t>> sets(shape.sets);
  std::vector<bool> missed;
  for (const Event& event : events) {
    if (event.invalidated != 0) {
      for (auto& set : sets) set.remove_if([&](uint32_t line) { return event.covers(line); });
      missed.push_back(false);
      continue;
    }
    std::list<uint32_t>& set = sets[key_of(event.line) % shape.sets];
    missed.push_back(set.remove(event.line) == 0);
    set.push_front(event.line);
    if (set.size() > shape.ways) set.pop_back();
  }
  return missed;
}

template <typename Analysis>
void invalidate(Analysis& analysis, const Event& event) {
  for (uint32_t i = 0; i < event.invalidated; ++i) analysis.invalidate(event.line + i);
}

uint64_t count(const std::vector<bool>& missed) {
  return std::count(missed.begin(), missed.end(), true);
}

uint64_t plain_belady(const std::vector<Event>& events, CacheShape shape) {
  const auto next_use = [&](uint32_t line, size_t now) {
    for (size_t later = now; later < events.size() && !events[later].covers(line); ++later) {
      if (events[later].line == line) return later;
    }
    return events.size();
  };
  std::vector<std::set<uint32_t>> sets(shape.sets);
  uint64_t misses = 0;
  for (size_t now = 0; now < events.size(); ++now) {
    const Event& event = events[now];
    for (auto& set : sets) std::erase_if(set, [&](uint32_t line) { return event.covers(line); });
    std::set<uint32_t>& set = sets[key_of(event.line) % shape.sets];
    if (event.invalidated != 0 || set.contains(event.line)) continue;
    ++misses;
    if (set.size() == shape.ways) {
      set.erase(std::max_element(set.begin(), set.end(), [&](uint32_t a, uint32_t b) {
        return next_use(a, now) < next_use(b, now);
      }));
    }
    set.insert(event.line);
  }
  return misses;
}

uint64_t optimal_misses(const std::vector<Event>& events, CacheShape shape) {
  OptimalCache cache(shape);
  for (const Event& event : events) {
    event.invalidated != 0 ? invalidate(cache, event)
                           : cache.look_up({event.line, key_of(event.line)});
  }
  return cache.misses();
}

MissClasses classify(const std::vector<Event>& events, CacheShape shape) {
  const std::vector<bool> missed = plain_lru(events, shape);
  MissClassifier classifier(shape.sets * shape.ways);
  for (size_t i = 0; i < events.size(); ++i) {
    const Event& event = events[i];
    event.invalidated != 0 ? invalidate(classifier, event)
                           : classifier.look_up(event.line, missed[i]);
  }
  return classifier.classes();
}

const std::vector<CacheShape> kShapes{{1, 1}, {1, 5}, {1, 32}, {2, 2},  {3, 4},
                                      {4, 1}, {4, 8}, {8, 3},  {12, 2}, {16, 1}};

TEST(LruStacks, EveryShapeMatchesAPlainCache) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const std::vector<Event> events = random_events(seed);
    LruStacks stacks(kShapes);
    std::vector<Lookup> batch;
    for (const Event& event : events) {
      if (event.invalidated == 0) {
        batch.push_back({event.line, key_of(event.line)});
        continue;
      }
      stacks.look_up(std::exchange(batch, {}));
      invalidate(stacks, event);
    }
    stacks.look_up(batch);
    for (const CacheShape shape : kShapes) {
      EXPECT_EQ(stacks.misses(shape), count(plain_lru(events, shape)))
          << shape.sets << " sets of " << shape.ways << ", seed " << seed;
    }
  }
}

TEST(OptimalCache, TextbookSequence) {
  const auto events = lookups({7, 0, 1, 2, 0, 3, 0, 4, 2, 3, 0, 3, 2, 1, 2, 0, 1, 7, 0, 1});
  EXPECT_EQ(optimal_misses(events, {1, 3}), 9U);
  EXPECT_EQ(count(plain_lru(events, {1, 3})), 12U);
}

TEST(OptimalCache, MatchesReplacingTheFurthestUse) {
  for (unsigned seed = 0; seed < 2; ++seed) {
    const std::vector<Event> events = random_events(seed);
    for (const CacheShape shape : kShapes) {
      EXPECT_EQ(optimal_misses(events, shape), plain_belady(events, shape))
          << shape.sets << " sets of " << shape.ways << ", seed " << seed;
    }
  }
}

TEST(MissClassifier, TwoLinesFightingOverOneSetConflict) {
  const MissClasses classes = classify(lookups({0, 2, 0, 2, 0}), {2, 1});
  EXPECT_EQ(classes.compulsory, 2U);
  EXPECT_EQ(classes.capacity, 0U);
  EXPECT_EQ(classes.conflict, 3U);
}

TEST(MissClassifier, MatchesTheDefinitions) {
  const std::vector<Event> events = random_events(7);
  const std::vector<bool> first_use = plain_lru(events, {1, 1000});
  for (const CacheShape shape : kShapes) {
    const std::vector<bool> real = plain_lru(events, shape);
    const std::vector<bool> associative = plain_lru(events, {1, shape.sets * shape.ways});
    uint64_t conflict = 0;
    for (size_t i = 0; i < events.size(); ++i) conflict += real[i] && !associative[i];

    const MissClasses classes = classify(events, shape);
    EXPECT_EQ(classes.compulsory, count(first_use));
    EXPECT_EQ(classes.conflict, conflict);
    EXPECT_EQ(classes.compulsory + classes.capacity + classes.conflict, count(real));
  }
}

}  // namespace
}  // namespace texsim::explore
