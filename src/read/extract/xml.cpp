#include <expat.h>

#include <memory>
#include <new>

#include "grammar/text.h"
#include "read/extract/blocks.h"

namespace ebnf2svg {
namespace {

struct XmlState {
  XML_Parser parser;
  Blocks blocks;
  bool in_block = false;
};

void start_element(void* data, const XML_Char* name, const XML_Char** attributes) {
  auto& state = *static_cast<XmlState*>(data);
  if (std::string_view(name) != "sourcecode" && std::string_view(name) != "artwork") return;
  state.in_block = true;
  Block& block = state.blocks.emplace_back();
  for (; *attributes != nullptr; attributes += 2) {
    if (std::string_view(attributes[0]) == "type") block.language = ascii_lowercase(attributes[1]);
  }
}

void end_element(void* data, const XML_Char* name) {
  if (std::string_view(name) == "sourcecode" || std::string_view(name) == "artwork")
    static_cast<XmlState*>(data)->in_block = false;
}

void add_characters(void* data, const XML_Char* text, int length) {
  auto& state = *static_cast<XmlState*>(data);
  if (state.in_block)
    state.blocks.back().text.append({text, static_cast<std::size_t>(length)},
                                    static_cast<std::size_t>(XML_GetCurrentByteIndex(state.parser)));
}

}  // namespace

Blocks xml_blocks(std::string_view document) {
  // The text is UTF-8 by now, whatever it declares. With no handler for them, outside entities are never loaded.
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate("UTF-8"), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlState state{parser.get()};
  XML_SetUserData(parser.get(), &state);
  XML_UseForeignDTD(parser.get(), XML_TRUE);  // Entities such as &nbsp; are then passed over, and no error.
  XML_SetElementHandler(parser.get(), start_element, end_element);
  XML_SetCharacterDataHandler(parser.get(), add_characters);
  if (XML_Parse(parser.get(), document.data(), static_cast<int>(document.size()), XML_TRUE) != XML_STATUS_OK) {
    throw XmlError{static_cast<std::size_t>(std::max<XML_Index>(XML_GetCurrentByteIndex(parser.get()), 0)),
                   XML_ErrorString(XML_GetErrorCode(parser.get()))};
  }
  return std::move(state.blocks);
}

}  // namespace ebnf2svg
