#pragma once

namespace seesaw {

/// The text of harness/schema.sql.
extern const char* const database_schema;

/// The text of configs/config.schema.json.
extern const char* const config_schema;

}  // namespace seesaw
