#include "pixel/rows.h"

#include "base/settings.h"
#include "simd/isa.h"

DEFINE_KERNEL_CHOICE(RowKernels, chosen_rows)

const RowKernels *row_kernels(void)
{
    return chosen_rows();
}

static RowConverter *find_path(const PixelEncoding *encoding, bool unpack)
{
    const RowKernels *kernels = row_kernels();
    const DirectPath *paths = kernels->paths;
    const PixelFormat *format = encoding->format;
    const PixelType *type = encoding->type;
    bool has_gaps = !type->fields && encoding->group_size != type->size * format->elements;

    if (encoding->swap_bytes || has_gaps || !settings()->fast_paths)
        return NULL;
    if (unpack && type->fields && type->size == 2)
        return kernels->unpack_packed_short;

    for (size_t i = 0; i < kernels->path_count; i++) {
        if (paths[i].format == format->name && paths[i].type == type->name)
            return unpack ? paths[i].unpack : paths[i].pack;
    }
    return NULL;
}

RowConverter *direct_unpacker(const PixelEncoding *encoding)
{
    return find_path(encoding, true);
}

RowConverter *direct_packer(const PixelEncoding *encoding)
{
    return find_path(encoding, false);
}
