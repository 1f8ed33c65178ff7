#pragma once

#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw::listing {

/// A piece of the listing: the maximal k-plexes that are the chosen vertices plus some candidates.
/// An *excluded* vertex may not be taken, but a k-plex that it extends is not maximal. Each
/// candidate and each excluded vertex extends the chosen ones.
///
/// A vertex that is in no large enough k-plex of the node is simply dropped. It need not be
/// excluded, since a k-plex that it extended would be a large enough one with it.
struct OpenNode {
  struct Entry {
    Vertex rank;
    int room;  ///< How many more it may miss.
  };

  std::size_t entry_count() const { return members.size() + candidates.size() + excluded.size(); }

  std::vector<Vertex> chosen;  ///< In the input graph's numbering.
  std::vector<Entry> members;  ///< The chosen vertices whose room may yet run out.
  std::vector<Entry> candidates;
  std::vector<Entry> excluded;
};

}  // namespace seesaw::listing
