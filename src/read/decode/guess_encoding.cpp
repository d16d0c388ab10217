#include "read/decode/guess_encoding.h"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>

#include "grammar/text.h"

namespace ebnf2svg {
namespace {

/// The words that are not ASCII. The grammar around them would drown them.
std::string foreign_words(std::string_view bytes) {
  constexpr std::size_t enough = 1 << 16;
  std::string words;
  for (std::size_t at = 0; at < bytes.size() && words.size() < enough; ++at) {
    const std::size_t end = std::min(bytes.find_first_of(" \t\r\n\"'", at), bytes.size());
    const std::string_view word = bytes.substr(at, end - at);
    if (!std::ranges::all_of(word, is_ascii)) words.append(word).append(" ");
    at = end;
  }
  return words;
}

/// In a Latin alphabet, accented letters stand among plain ones; in any other, whole words are foreign.
bool looks_latin(std::string_view words) {
  std::size_t paired = 0;
  for (std::size_t i = 1; i < words.size(); ++i) paired += !is_ascii(words[i - 1]) && !is_ascii(words[i]) ? 1 : 0;
  return 4 * paired < static_cast<std::size_t>(std::ranges::count_if(
                          words, [](char c) { return !is_ascii(c); }));
}

std::string verdict_of_uchardet(std::string_view words) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
  // It has no confidence in a short text, and a grammar may have only a few such words.
  constexpr std::size_t least_bytes = 1024;
  for (std::size_t given = 0; given < least_bytes; given += words.size())
    uchardet_handle_data(detector.get(), words.data(), words.size());
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

}  // namespace

std::string guessed_encoding(std::string_view bytes) {
  const std::string words = foreign_words(bytes);
  const std::string verdict = words.empty() ? "" : verdict_of_uchardet(words);
  // Windows' supersets are what people really save, and CP932 leaves the backslash alone.
  using Renaming = std::pair<std::string_view, std::string_view>;
  constexpr auto multibyte = std::to_array<Renaming>({{"SHIFT_JIS", "CP932"}, {"EUC-KR", "CP949"}, {"UHC", "CP949"}});
  const auto* renamed = std::ranges::find(multibyte, verdict, &Renaming::first);
  if (looks_latin(words) && verdict != "SHIFT_JIS") {
    // The Latin code pages can be told apart only by much text.
    constexpr std::size_t enough_to_tell = 200;
    const bool is_other_latin = verdict == "WINDOWS-1250" || verdict == "ISO-8859-2";
    return is_other_latin && words.size() >= enough_to_tell ? verdict : "Windows-1252";
  }
  if (verdict.empty() || verdict == "UTF-8" || verdict == "ASCII") return "Windows-1252";
  return renamed != multibyte.end() ? std::string(renamed->second) : verdict;
}

}  // namespace ebnf2svg
