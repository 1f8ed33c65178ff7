#pragma once

#include "harness/plan.hpp"
#include "harness/store/database.hpp"

// A mended reader may find another graph in the same bytes. So the database keeps what each file
// was read as, and by which build. A second reading of one file is a new instance, whose hash is
// the file's, a slash, and the hash of its edges.
namespace seesaw {

/// Gives each instance the hash and the warnings under which this build knows it. To that end it
/// reads again the files that only other builds have read. If one is now refused, its runs stop
/// counting and this throws InputError.
void match_readings(Database& database, std::vector<Instance>& instances);

void store_reading(Database& database, std::int64_t instance_id, const GraphAsRead& reading);

}  // namespace seesaw
