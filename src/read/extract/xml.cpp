#include <expat.h>

#include <memory>
#include <new>
#include <optional>

#include "grammar/limits.h"
#include "grammar/text.h"
#include "on_demand/on_demand.h"
#include "read/extract/blocks.h"

namespace ebnf2svg {

#ifdef EBNF2SVG_EXPAT
ON_DEMAND(EBNF2SVG_EXPAT, XML_ErrorString);
ON_DEMAND(EBNF2SVG_EXPAT, XML_GetCurrentByteIndex);
ON_DEMAND(EBNF2SVG_EXPAT, XML_GetErrorCode);
ON_DEMAND(EBNF2SVG_EXPAT, XML_Parse);
ON_DEMAND(EBNF2SVG_EXPAT, XML_ParserCreate);
ON_DEMAND(EBNF2SVG_EXPAT, XML_ParserFree);
ON_DEMAND(EBNF2SVG_EXPAT, XML_SetCharacterDataHandler);
ON_DEMAND(EBNF2SVG_EXPAT, XML_SetElementHandler);
ON_DEMAND(EBNF2SVG_EXPAT, XML_SetEntityDeclHandler);
ON_DEMAND(EBNF2SVG_EXPAT, XML_SetExternalEntityRefHandler);
ON_DEMAND(EBNF2SVG_EXPAT, XML_SetSkippedEntityHandler);
ON_DEMAND(EBNF2SVG_EXPAT, XML_SetUserData);
ON_DEMAND(EBNF2SVG_EXPAT, XML_StopParser);
ON_DEMAND(EBNF2SVG_EXPAT, XML_UseForeignDTD);
#endif

namespace {

struct XmlState {
  XML_Parser parser;
  Blocks blocks;
  bool in_block = false;
  std::size_t bytes = 0;
  std::size_t entities = 0;
  std::optional<DocumentError> error;

  std::size_t offset() const {
    return static_cast<std::size_t>(std::max<XML_Index>(XML_GetCurrentByteIndex(parser), 0));
  }

  /// No exception may pass through Expat.
  void fail(std::string message) {
    if (!error) error = {offset(), std::move(message)};
    XML_StopParser(parser, XML_FALSE);
  }

  void add(std::string_view text) {
    if (!in_block) return;
    if ((bytes += text.size()) > limits::input_bytes) return fail("the entities expand past the limit of 16 MiB");
    blocks.back().text.append(text, offset());
  }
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
  static_cast<XmlState*>(data)->add({text, static_cast<std::size_t>(length)});
}

/// An RFC has its entities from a DTD that is not read, and they are those of HTML.
void add_undeclared_entity(void* data, const XML_Char* name, int /*is_parameter*/) {
  auto& state = *static_cast<XmlState*>(data);
  if (state.in_block) state.add(decoded_entity("&" + std::string(name) + ";"));
}

int refuse_outside_entity(XML_Parser parser, const XML_Char* /*context*/, const XML_Char* /*base*/,
                          const XML_Char* file, const XML_Char* /*id*/) {
  auto& state = *static_cast<XmlState*>(XML_GetUserData(parser));
  if (state.in_block)
    state.fail("this block's text is in '" + std::string(file) + "', which is not opened; name that file instead");
  return XML_STATUS_OK;
}

/// Expat follows a chain of entities by recursion.
void count_entity(void* data, const XML_Char* /*name*/, int /*is_parameter*/, const XML_Char* value, int /*length*/,
                  const XML_Char* /*base*/, const XML_Char* /*file*/, const XML_Char* /*id*/,
                  const XML_Char* /*notation*/) {
  auto& state = *static_cast<XmlState*>(data);
  if (value != nullptr && ++state.entities > limits::xml_entities) state.fail("this entity is past the limit of 500");
}

}  // namespace

Blocks xml_blocks(std::string_view document) {
  // The text is UTF-8 by now, whatever it declares.
  const std::unique_ptr<XML_ParserStruct, decltype(&::XML_ParserFree)> parser(XML_ParserCreate("UTF-8"),
                                                                              XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlState state{parser.get()};
  XML_SetUserData(parser.get(), &state);
  XML_UseForeignDTD(parser.get(), XML_TRUE);  // An undeclared entity is then no error.
  XML_SetElementHandler(parser.get(), start_element, end_element);
  XML_SetCharacterDataHandler(parser.get(), add_characters);
  XML_SetSkippedEntityHandler(parser.get(), add_undeclared_entity);
  XML_SetExternalEntityRefHandler(parser.get(), refuse_outside_entity);
  XML_SetEntityDeclHandler(parser.get(), count_entity);
  if (XML_Parse(parser.get(), document.data(), static_cast<int>(document.size()), XML_TRUE) != XML_STATUS_OK) {
    const std::string reason = XML_ErrorString(XML_GetErrorCode(parser.get()));
    throw state.error.value_or(DocumentError{state.offset(), "this is not well-formed XML: " + reason});
  }
  return std::move(state.blocks);
}

}  // namespace ebnf2svg
