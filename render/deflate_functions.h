#pragma once

#include <libdeflate.h>

#include "on_demand/on_demand.h"

#ifdef EBNF2SVG_LIBDEFLATE

namespace ebnf2svg {

ON_DEMAND(EBNF2SVG_LIBDEFLATE, libdeflate_alloc_compressor);
ON_DEMAND(EBNF2SVG_LIBDEFLATE, libdeflate_crc32);
ON_DEMAND(EBNF2SVG_LIBDEFLATE, libdeflate_free_compressor);
ON_DEMAND(EBNF2SVG_LIBDEFLATE, libdeflate_zlib_compress);

}  // namespace ebnf2svg

#endif
