#pragma once

#include <string>
#include <vector>

#include "depotwise/instance.hpp"

// Line charts as SVG. All text is ours, and holds no markup.
namespace depotwise::study {

using Line = std::vector<Position>;

/// An interval, drawn in the colour of a line.
struct Whisker {
    Position from;
    Position to;
    std::size_t line = 0;
};

/// Panels side by side on the same axes. Each has a line for each entry of the legend.
struct PanelRow {
    std::string y_label;
    std::vector<std::vector<Line>> panels;
    /// Empty, or for each panel.
    std::vector<std::vector<Whisker>> whiskers;
};

struct Chart {
    std::string title;
    std::string x_label;
    std::vector<std::string> panel_titles;
    /// At most five.
    std::vector<std::string> legend;
    std::vector<PanelRow> rows;
    /// One line of small print.
    std::string note;
};

std::string to_svg(const Chart& chart);

}  // namespace depotwise::study
