package io.multisplit.io.table.internal.format;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Hands one column's pages to Parquet's decoders, checked and unpacked. The library's own way needs Hadoop. */
final class ParquetPages implements PageReader {
    private static final int HEADER_BUFFER = 512;

    private final String file;
    private final FileChannel channel;
    private final ColumnMetaData chunk;
    private long position;

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Page(PageHeader header, byte[] packed, long end) {}

    ParquetPages(String file, FileChannel channel, ColumnMetaData chunk) {
        this.file = file;
        this.channel = channel;
        this.chunk = chunk;
        long dictionary = chunk.getDictionary_page_offset();
        position = dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        Page page = peek();
        DictionaryPageHeader header = page.header.getDictionary_page_header();
        if (header == null) {
            return null;
        }
        position = page.end;
        int size = page.header.getUncompressed_page_size();
        require(header.getNum_values() <= size, "a dictionary has more values than bytes");
        return new DictionaryPage(unpack(page.packed, 0, size), header.getNum_values(), encoding(header.getEncoding()));
    }

    @Override
    public DataPage readPage() {
        Page page = peek();
        position = page.end;
        int size = page.header.getUncompressed_page_size();
        DataPageHeader first = page.header.getData_page_header();
        if (first != null) {
            return new DataPageV1(
                    unpack(page.packed, 0, size),
                    first.getNum_values(),
                    size,
                    null,
                    encoding(first.getRepetition_level_encoding()),
                    encoding(first.getDefinition_level_encoding()),
                    encoding(first.getEncoding()));
        }
        DataPageHeaderV2 second = Objects.requireNonNull(page.header.getData_page_header_v2(), "a page holds no data");
        int repetition = second.getRepetition_levels_byte_length();
        int levels = repetition + second.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
                second.getNum_rows(),
                second.getNum_nulls(),
                second.getNum_values(),
                BytesInput.from(page.packed, 0, repetition),
                BytesInput.from(page.packed, repetition, levels - repetition),
                encoding(second.getEncoding()),
                second.isIs_compressed()
                        ? unpack(page.packed, levels, size - levels)
                        : BytesInput.from(page.packed, levels, page.packed.length - levels),
                null);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private Page peek() {
        try {
            InputStream in =
                    new BufferedInputStream(Channels.newInputStream(channel.position(position)), HEADER_BUFFER);
            BoundedInputStream counted = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(TableLimits.CELL_BYTES)
                    .get();
            PageHeader header = Util.readPageHeader(counted);
            int length = header.getCompressed_page_size();
            if (Math.max(length, header.getUncompressed_page_size()) > TableLimits.PARQUET_PAGE_BYTES) {
                throw new InputException(file + " has a page of more than " + (TableLimits.PARQUET_PAGE_BYTES >> 20)
                        + " MB, which is the limit; write it with smaller pages");
            }
            byte[] packed = in.readNBytes(length);
            CRC32 checksum = new CRC32();
            checksum.update(packed);
            require(packed.length == length, "a page is cut short");
            require(
                    !header.isSetCrc() || header.getCrc() == (int) checksum.getValue(),
                    "a page has the wrong checksum");
            return new Page(header, packed, position + counted.getCount() + length);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private BytesInput unpack(byte[] packed, int from, int size) {
        byte[] bytes = new byte[size];
        int length = size == 0 ? 0 : unpack(packed, from, packed.length - from, bytes);
        require(length == size, "a page has the wrong size");
        return BytesInput.from(bytes);
    }

    private int unpack(byte[] packed, int from, int length, byte[] into) {
        Decompressor codec;
        switch (chunk.getCodec()) {
            case SNAPPY -> codec = new SnappyDecompressor();
            case ZSTD -> codec = new ZstdDecompressor();
            case LZ4_RAW -> codec = new Lz4Decompressor();
            case UNCOMPRESSED -> {
                System.arraycopy(packed, from, into, 0, length);
                return length;
            }
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed, from, length))) {
                    return in.readNBytes(into, 0, into.length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e.getMessage(), e);
                }
            }
            default ->
                throw new InputException(file + " is packed with " + chunk.getCodec()
                        + "; write it with snappy, zstd, gzip, lz4_raw or no compression");
        }
        return codec.decompress(packed, from, length, into, 0, into.length);
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalStateException(problem);
        }
    }
}
