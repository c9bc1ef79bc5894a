#include "base/png.h"

#include <string.h>

enum {
    CHUNK_HEADER = 8, /* length and type */
    CHUNK_CRC = 4,
    BLOCK_HEADER = 5, /* of a stored deflate block */
    ADLER_MODULUS = 65521,
};

typedef struct {
    const PngJob *job;
    uint32_t crc_table[256];
    uint64_t adler_low, adler_high;
    uint8_t chunk[CHUNK_HEADER + BLOCK_HEADER + 1 + 3 * PNG_MAX_WIDTH + CHUNK_CRC];
} Writer;

static void put_big_endian(uint8_t *bytes, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

static void fill_crc_table(uint32_t table[256])
{
    for (uint32_t i = 0; i < 256; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320U : 0);
    }
}

/* `data` may be in its place in the writer's chunk already. */
static bool write_chunk(Writer *writer, const char type[4], const void *data, size_t size)
{
    uint8_t *chunk = writer->chunk;
    uint32_t crc = UINT32_MAX;

    put_big_endian(chunk, (uint32_t)size);
    memcpy(chunk + 4, type, 4);
    memmove(chunk + CHUNK_HEADER, data, size);

    for (size_t i = 4; i < CHUNK_HEADER + size; i++)
        crc = crc >> 8 ^ writer->crc_table[(crc ^ chunk[i]) & 0xff];
    put_big_endian(chunk + CHUNK_HEADER + size, ~crc);

    return writer->job->write(writer->job->user, chunk, CHUNK_HEADER + size + CHUNK_CRC);
}

/* Each row is a stored block in a chunk of its own. */
static bool write_row(Writer *writer, int row)
{
    const PngJob *job = writer->job;
    uint8_t *block = writer->chunk + CHUNK_HEADER;
    uint8_t *line = block + BLOCK_HEADER;
    size_t size = 1 + 3 * (size_t)job->width;

    block[0] = row == job->height - 1;
    block[1] = (uint8_t)size;
    block[2] = (uint8_t)(size >> 8);
    block[3] = (uint8_t)~block[1];
    block[4] = (uint8_t)~block[2];
    line[0] = 0; /* no filter */
    job->read_row(job->user, row, line + 1);

    for (size_t i = 0; i < size; i++) {
        writer->adler_low += line[i];
        writer->adler_high += writer->adler_low;
    }
    writer->adler_low %= ADLER_MODULUS;
    writer->adler_high %= ADLER_MODULUS;

    return write_chunk(writer, "IDAT", block, BLOCK_HEADER + size);
}

bool png_write(const PngJob *job)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    static const uint8_t zlib_header[] = {0x78, 0x01};
    uint8_t header[13] = {[8] = 8 /* bits */, [9] = 2 /* RGB */};
    uint8_t adler[4];
    Writer writer = {.job = job, .adler_low = 1};

    if (job->width < 1 || job->width > PNG_MAX_WIDTH || job->height < 1)
        return false;

    fill_crc_table(writer.crc_table);
    put_big_endian(header, (uint32_t)job->width);
    put_big_endian(header + 4, (uint32_t)job->height);

    bool written = job->write(job->user, signature, sizeof signature) &&
                   write_chunk(&writer, "IHDR", header, sizeof header) &&
                   write_chunk(&writer, "IDAT", zlib_header, sizeof zlib_header);
    for (int row = 0; written && row < job->height; row++)
        written = write_row(&writer, row);

    put_big_endian(adler, (uint32_t)(writer.adler_high << 16 | writer.adler_low));
    return written && write_chunk(&writer, "IDAT", adler, sizeof adler) &&
           write_chunk(&writer, "IEND", "", 0);
}
