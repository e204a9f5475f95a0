#include "io/tables/id_index.hpp"

#include <fmt/core.h>

#include <utility>

#include "io/cells/words.hpp"

namespace depotwise::io {

std::string loose_id(std::string_view text) {
    auto id = folded(clean_id(text));
    if (id.ends_with('.')) id.pop_back();
    if (id.empty() || id.find_first_not_of("0123456789.") != std::string::npos) return id;
    if (const auto point = id.find('.');
        point != std::string::npos && point > 0 &&
        id.find_first_not_of('0', point + 1) == std::string::npos) {
        id.resize(point);
    }
    id.erase(0, std::min(id.find_first_not_of('0'), id.size() - 1));
    return id;
}

IdIndex::IdIndex(std::vector<std::string_view> ids)
    : ids_(std::move(ids)), positions_(ids_.size()) {
    for (int position = 0; position < std::ssize(ids_); ++position) {
        positions_.emplace(ids_[position], position);
    }
}

int IdIndex::find_alike(std::string_view text) {
    if (cleaned_.empty()) {
        for (int position = 0; position < std::ssize(ids_); ++position) {
            cleaned_.emplace(clean_id(ids_[position]), position);
            const auto [entry, fresh] = loosened_.emplace(loose_id(ids_[position]), position);
            if (!fresh && entry->second != unknown && ids_[entry->second] != ids_[position]) {
                entry->second = unknown;
            }
        }
    }
    int position = unknown;
    if (const auto same = cleaned_.find(clean_id(text)); same != cleaned_.end()) {
        position = same->second;
    } else if (const auto alike = loosened_.find(loose_id(text));
               alike != loosened_.end() && alike->second != unknown) {
        position = alike->second;
        inexact_.push_back(fmt::format("{} as {}", shown(text), shown(ids_[position])));
    } else {
        strangers_.push_back(shown(text));
    }
    return positions_[text] = position;
}

void IdIndex::note_inexact_matches(const std::string& source, Reading& reading) const {
    if (!inexact_.empty()) reading.note(fmt::format("{}: read {}", source, first_few(inexact_)));
}

}  // namespace depotwise::io
