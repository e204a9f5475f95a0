#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "flags.hpp"
#include "thesis/study/study.hpp"

namespace depotwise::app {

/// The flags that say which experiment to run, and which slice of it.
class StudyFlags {
public:
    void declare(Flags& flags);

    /// Whether the user gave any of them.
    bool given() const { return given_; }
    /// `usual_tables` apply if the user named none. Throws InputError.
    study::Settings settings(std::vector<int> usual_tables) const;
    std::vector<study::Piece> slice(const study::Settings& settings) const;

private:
    void take_tables(const std::string& text);
    void take_range(const std::string& text);

    study::Settings settings_;
    std::optional<SlackMeasure> slack_;
    std::optional<std::pair<int, int>> range_;
    bool all_tables_ = false;
    bool given_ = false;
};

}  // namespace depotwise::app
