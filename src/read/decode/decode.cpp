#include "read/decode/decode.h"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <utility>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "read/decode/guess_encoding.h"

namespace ebnf2svg {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view not_text = "this is a binary file, not a grammar";

Decoded converted(std::string_view bytes, const char* encoding) {
  Decoded result{.encoding = encoding};
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    return {.problem = "this system knows no encoding named " + result.encoding};
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
  char* in = const_cast<char*>(bytes.data());
  std::size_t in_left = bytes.size();
  std::array<char, 4096> block;
  const auto convert_block = [&](char** from) {
    char* out = block.data();
    std::size_t out_left = block.size();
    const bool is_full =
        iconv(converter.get(), from, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) && errno == E2BIG;
    result.text.append(block.data(), out);
    return is_full;
  };
  for (bool has_more = in_left > 0; has_more;) has_more = convert_block(&in);
  // Some encodings hold a letter back, in case an accent follows.
  convert_block(nullptr);
  if (in_left > 0) result.problem = "this is not valid " + result.encoding + "; save the file as UTF-8";
  return result;
}

struct Utf8Survey {
  std::size_t first_fault = std::string_view::npos;
  std::size_t faults = 0;
  std::size_t long_characters = 0;
};

Utf8Survey survey_utf8(std::string_view bytes) {
  Utf8Survey survey;
  for (std::size_t at = 0; at < bytes.size();) {
    utf8proc_int32_t character = 0;
    const auto* rest = reinterpret_cast<const utf8proc_uint8_t*>(bytes.data() + at);
    const utf8proc_ssize_t length = *rest < 0x80 ? 1 : utf8proc_iterate(rest, std::ssize(bytes.substr(at)), &character);
    if (length < 0 && survey.faults++ == 0) survey.first_fault = at;
    if (length > 1) ++survey.long_characters;
    at += length < 0 ? 1 : static_cast<std::size_t>(length);
  }
  return survey;
}

/// Grammars are mostly ASCII, so UTF-16 without a signature shows as a zero in every other byte.
const char* utf16_by_zeros(std::string_view bytes) {
  bytes = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] > bytes.size() / 4 && zeros[0] < zeros[1] / 8 + 1) return "UTF-16LE";
  if (zeros[0] > bytes.size() / 4 && zeros[1] < zeros[0] / 8 + 1) return "UTF-16BE";
  return nullptr;
}

bool looks_binary(std::string_view text) {
  const auto controls = std::ranges::count_if(text, [](char c) { return is_ascii(c) && c < ' ' && !is_space(c); });
  return text.find('\0') != std::string_view::npos || controls > 8 + std::ssize(text) / 20;
}

Decoded transcoded(std::string_view bytes, const std::string& named) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> signatures{{{byte_order_mark, "UTF-8"},
                                                                                {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                                {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                                {"\xFF\xFE", "UTF-16LE"},
                                                                                {"\xFE\xFF", "UTF-16BE"}}};
  for (const auto& [signature, encoding] : signatures) {
    if (bytes.starts_with(signature)) return converted(bytes.substr(signature.size()), encoding);
  }
  if (!named.empty()) return converted(bytes, named.c_str());
  if (const char* encoding = utf16_by_zeros(bytes)) return converted(bytes, encoding);
  if (looks_binary(bytes)) return {.problem = std::string(not_text)};
  const Utf8Survey utf8 = survey_utf8(bytes);
  if (utf8.faults == 0) return {.text = std::string(bytes), .encoding = "UTF-8"};
  // Two-byte encodings give some valid UTF-8 by chance, but hardly on a line that has no fault.
  const std::string_view before_fault = bytes.substr(0, bytes.rfind('\n', utf8.first_fault) + 1);
  if (utf8.long_characters >= utf8.faults * (survey_utf8(before_fault).long_characters > 0 ? 1 : 4)) {
    return {.text = std::string(bytes.substr(0, utf8.first_fault)),
            .problem = "this byte is not UTF-8, though the rest of the file is"};
  }
  Decoded legacy = converted(bytes, guessed_encoding(bytes).c_str());
  for (const char* western : {"Windows-1252", "ISO-8859-1"}) {
    if (!legacy.problem.empty()) legacy = converted(bytes, western);
  }
  legacy.encoding_is_guessed = true;
  return legacy;
}

std::string with_unix_line_ends(std::string text) {
  if (text.ends_with('\x1A')) text.pop_back();
  if (!contains(text, "\r")) return text;
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t after = std::min(text.find_first_not_of('\r', at), text.size());
    if (after == text.size() || text[after] != '\n') result.append(after - at, '\n');
    if (after < text.size()) result += text[after];
    at = after + 1;
  }
  return result;
}

}  // namespace

Decoded decode(std::string_view bytes, const std::string& encoding) {
  if (bytes.size() > limits::input_bytes) return {.problem = "the input is larger than the limit of 16 MiB"};
  Decoded decoded = transcoded(bytes, encoding);
  if (looks_binary(decoded.text)) return {.problem = std::string(not_text)};
  decoded.text = with_unix_line_ends(std::move(decoded.text));
  return decoded;
}

}  // namespace ebnf2svg
