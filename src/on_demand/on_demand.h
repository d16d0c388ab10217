#pragma once

namespace ebnf2svg {

/// Loads `library` if need be, for good. Throws std::runtime_error if it or the function is missing.
void* load_function(const char* library, const char* function);

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name that is being declared.
/// Hides a C library's function behind one of the same name and type, which loads the library when it is first called.
/// Loading all libraries, and the dozens that they bring, would be most of a short run.
/// The program is not linked with them, so a function that is not named here fails to link.
#define ON_DEMAND(library, function)                                                                       \
  inline constexpr decltype(&::function) function = [](auto... arguments) {                                \
    static const auto loaded = reinterpret_cast<decltype(&::function)>(load_function(library, #function)); \
    return loaded(arguments...);                                                                           \
  }
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace ebnf2svg
