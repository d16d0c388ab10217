#pragma once

#include <memory>

namespace ebnf2svg {

/// Takes over one reference to a C library's object.
template <class T, class Result>
std::unique_ptr<T, Result (*)(T*)> owned(T* handle, Result (*destroy)(T*)) {
  return {handle, destroy};
}

}  // namespace ebnf2svg
