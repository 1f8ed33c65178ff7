#pragma once

#include <SQLiteCpp/Database.h>

namespace seesaw {

/// As set in schema.sql.
inline constexpr int schema_version = 2;

/// Brings a blank database, or one of an older schema, up to date. The caller's transaction makes
/// that happen wholly or not at all.
void migrate(SQLite::Database& database);

}  // namespace seesaw
