#include "io/tables/id_index.hpp"

#include <fmt/format.h>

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

IdIndex::IdIndex(std::vector<std::string_view> ids, const FormattedIds* formatted)
    : ids_(std::move(ids)), formatted_(formatted), positions_(ids_.size()) {
    for (int position = 0; position < std::ssize(ids_); ++position) {
        positions_.emplace(ids_[position], position);
    }
}

std::optional<std::string> IdIndex::number_behind(std::string_view text) const {
    if (formatted_ == nullptr) return std::nullopt;
    const auto found = formatted_->find(text);
    if (found == formatted_->end()) return std::nullopt;
    return fmt::format("{:.0f}", found->second);
}

int IdIndex::find_loosely(std::string_view text) const {
    const auto loose = loose_id(text);
    if (const auto alike = loosened_.find(loose); alike != loosened_.end()) return alike->second;
    if (const auto stored = by_stored_number_.find(loose); stored != by_stored_number_.end())
        return stored->second;
    const auto number = number_behind(text);
    const auto bare = number ? loosened_.find(*number) : loosened_.end();
    return bare != loosened_.end() ? bare->second : unknown;
}

int IdIndex::find_alike(std::string_view text) {
    const auto add = [&](auto& index, std::string key, int position) {
        const auto [entry, fresh] = index.emplace(std::move(key), position);
        if (!fresh && entry->second != unknown && ids_[entry->second] != ids_[position]) {
            entry->second = unknown;
        }
    };
    if (cleaned_.empty()) {
        for (int position = 0; position < std::ssize(ids_); ++position) {
            cleaned_.emplace(clean_id(ids_[position]), position);
            add(loosened_, loose_id(ids_[position]), position);
            if (const auto number = number_behind(ids_[position]))
                add(by_stored_number_, *number, position);
        }
    }
    int position = unknown;
    if (const auto same = cleaned_.find(clean_id(text)); same != cleaned_.end()) {
        position = same->second;
    } else if (position = find_loosely(text); position != unknown) {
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
