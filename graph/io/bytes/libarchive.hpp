#pragma once

#include <archive.h>
#include <archive_entry.h>

#include "graph/io/shared_library.hpp"

namespace seesaw {

/// The parts of libarchive that we call.
struct Libarchive {
  static const Libarchive& load() {
    static const Libarchive api;
    return api;
  }

  std::string error_of(archive* handle) const {
    const char* message = archive_error_string(handle);
    return message == nullptr ? "no reason given" : message;
  }

  SharedLibrary library{{"libarchive.so.13", "libarchive.so"}, "handle compressed files"};
  SEESAW_IMPORT(library, archive_error_string);
  SEESAW_IMPORT(library, archive_entry_filetype);
  SEESAW_IMPORT(library, archive_entry_free);
  SEESAW_IMPORT(library, archive_entry_new);
  SEESAW_IMPORT(library, archive_entry_pathname);
  SEESAW_IMPORT(library, archive_entry_set_mode);
  SEESAW_IMPORT(library, archive_entry_set_pathname);
  SEESAW_IMPORT(library, archive_entry_set_size);
  SEESAW_IMPORT(library, archive_read_data);
  SEESAW_IMPORT(library, archive_read_free);
  SEESAW_IMPORT(library, archive_read_new);
  SEESAW_IMPORT(library, archive_read_next_header);
  SEESAW_IMPORT(library, archive_read_open);
  SEESAW_IMPORT(library, archive_read_support_filter_bzip2);
  SEESAW_IMPORT(library, archive_read_support_filter_xz);
  SEESAW_IMPORT(library, archive_read_support_filter_zstd);
  SEESAW_IMPORT(library, archive_read_support_format_empty);
  SEESAW_IMPORT(library, archive_read_support_format_raw);
  SEESAW_IMPORT(library, archive_read_support_format_tar);
  SEESAW_IMPORT(library, archive_read_support_format_zip_streamable);
  SEESAW_IMPORT(library, archive_write_add_filter_by_name);
  SEESAW_IMPORT(library, archive_write_close);
  SEESAW_IMPORT(library, archive_write_data);
  SEESAW_IMPORT(library, archive_write_free);
  SEESAW_IMPORT(library, archive_write_header);
  SEESAW_IMPORT(library, archive_write_new);
  SEESAW_IMPORT(library, archive_write_open_fd);
  SEESAW_IMPORT(library, archive_write_set_bytes_in_last_block);
  SEESAW_IMPORT(library, archive_write_set_format_by_name);
};

}  // namespace seesaw
