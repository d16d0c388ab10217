#pragma once

#include "engine/engine.h"

namespace ebnf2svg {

enum class Command { Draw, Manual, Diff, Check, Trace, Parse, List, Convert, Embed, Place };
enum class Status { Success = 0, Negative = 1, Error = 2 };

/// An error outweighs a negative answer.
inline Status with_answer(Status status, bool positive) {
  return status == Status::Success && !positive ? Status::Negative : status;
}

/// What the command line and the config file ask for: the engine's options, and what only a terminal has.
struct Settings : Options {
  Command command = Command::Draw;
  ManualOptions manual;
  CheckOptions check;
  TraceOptions trace;

  std::vector<std::string> inputs;
  std::vector<std::string> grammars;  ///< Of `embed`, whose inputs are pages.
  std::optional<std::string> out;
  std::optional<Notation> target;
  std::string css_file;
  std::string config_file;
  std::string revision;
  std::optional<std::string> sentence;
  std::vector<std::string> text_files;
  bool fails_only_on_loss = false;

  bool verify = false;
  bool prune = false;
  bool watch = false;
  bool json = false;
  bool quiet = false;
  bool verbose = false;
  unsigned jobs = 0;  ///< Zero for one on each core.

  bool draws_only_text() const { return formats == std::vector{Format::Text}; }
};

}  // namespace ebnf2svg
