#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include "grammar/text.h"

/// Shows both texts when it fails.
#define CHECK_CONTAINS(text, part)            \
  do {                                        \
    const auto& whole = (text);               \
    INFO(whole);                              \
    CHECK(ebnf2svg::contains(whole, (part))); \
  } while (false)

/// For a list of faults, which it shows when it fails.
#define REQUIRE_EMPTY(text)     \
  do {                          \
    const auto& whole = (text); \
    INFO(whole);                \
    REQUIRE(whole.empty());     \
  } while (false)
