#include "thesis/study/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depotwise::study {
namespace {

constexpr double panel_width = 400;
constexpr double panel_height = 260;
constexpr double left_margin = 70;
constexpr double top_margin = 100;
constexpr double panel_gap = 60;

/// Okabe and Ito's colours, each with a shape of its own for print in grey.
constexpr const char* line_colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"};
constexpr const char* marker_shapes[] = {"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
                                         "m-3-3h6v6h-6z", "m0-4.5l4 7.5h-8z",
                                         "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z", "m0 4.5l4-7.5h-8z"};

/// A range between round numbers that holds zero and every value.
struct Axis {
    double step = 1;
    int first = 0;
    int last = 1;

    double share(double value) const { return (value / step - first) / (last - first); }
};

Axis axis_for(const PanelRow& row, double Position::*coordinate) {
    double low = 0;
    double high = 0;
    const auto hold = [&](const Position& point) {
        low = std::min(low, point.*coordinate);
        high = std::max(high, point.*coordinate);
    };
    for (const auto& panel : row.panels) {
        for (const auto& line : panel) std::ranges::for_each(line, hold);
    }
    for (const auto& panel : row.whiskers) {
        for (const Whisker& whisker : panel) {
            hold(whisker.from);
            hold(whisker.to);
        }
    }
    const double rough = (high - low) / 7;
    if (!std::isnormal(rough)) return {};
    const double power = std::pow(10, std::floor(std::log10(rough)));
    double step = 10 * power;
    for (const double multiple : {5, 2, 1}) {
        if (multiple * power >= rough) step = multiple * power;
    }
    return {step, static_cast<int>(std::floor(low / step + 1e-9)),
            static_cast<int>(std::ceil(high / step - 1e-9))};
}

std::string svg_text(double x, double y, const std::string& words, const char* anchor,
                     const char* attributes = "") {
    return fmt::format("<text x='{:.1f}' y='{:.1f}' text-anchor='{}'{}>{}</text>\n", x, y, anchor,
                       attributes, words);
}

std::string svg_marker(double x, double y, std::size_t style) {
    return fmt::format("<path d='M{:.1f} {:.1f}{}' fill='{}'/>\n", x, y, marker_shapes[style],
                       line_colours[style]);
}

std::string svg_grid(const Axis& across, const Axis& up) {
    std::string svg;
    for (int tick = across.first; tick <= across.last; ++tick) {
        const double x = panel_width * across.share(tick * across.step);
        svg += fmt::format("<path d='M{:.1f} 0v{}' stroke='#e4e4e4'/>\n", x, panel_height);
        svg += svg_text(x, panel_height + 18, fmt::format("{:g}", tick * across.step), "middle");
    }
    for (int tick = up.first; tick <= up.last; ++tick) {
        const double y = panel_height * (1 - up.share(tick * up.step));
        svg += fmt::format("<path d='M0 {:.1f}h{}' stroke='{}'/>\n", y, panel_width,
                           tick == 0 ? "#777" : "#e4e4e4");
        svg += svg_text(-9, y + 4, fmt::format("{:g}", tick * up.step), "end");
    }
    return svg;
}

std::string svg_line(const Line& line, std::size_t style, const Axis& across, const Axis& up) {
    std::string points;
    std::string markers;
    for (const auto& point : line) {
        const double x = panel_width * across.share(point.x);
        const double y = panel_height * (1 - up.share(point.y));
        points += fmt::format("{:.1f},{:.1f} ", x, y);
        markers += svg_marker(x, y, style);
    }
    return fmt::format("<polyline points='{}' fill='none' stroke='{}' stroke-width='1.8'/>\n{}",
                       points, line_colours[style], markers);
}

std::string svg_whisker(const Whisker& whisker, const Axis& across, const Axis& up) {
    const auto at = [&](const Position& point) {
        return fmt::format("{:.1f} {:.1f}", panel_width * across.share(point.x),
                           panel_height * (1 - up.share(point.y)));
    };
    return fmt::format("<path d='M{}L{}' stroke='{}' opacity='0.4'/>\n", at(whisker.from),
                       at(whisker.to), line_colours[whisker.line]);
}

std::string svg_panel(const Chart& chart, std::size_t row_index, std::size_t column) {
    const PanelRow& row = chart.rows[row_index];
    const Axis across = axis_for(row, &Position::x);
    const Axis up = axis_for(row, &Position::y);
    std::string svg = fmt::format("<g transform='translate({} {})'>\n",
                                  left_margin + column * (panel_width + panel_gap),
                                  top_margin + row_index * (panel_height + panel_gap));
    svg += svg_grid(across, up);
    if (!row.whiskers.empty()) {
        for (const Whisker& whisker : row.whiskers[column]) svg += svg_whisker(whisker, across, up);
    }
    for (std::size_t style = 0; style < row.panels[column].size(); ++style) {
        svg += svg_line(row.panels[column][style], style, across, up);
    }
    const double middle = panel_width / 2;
    if (row_index == 0) {
        svg += svg_text(middle, -14, chart.panel_titles[column], "middle", " font-weight='bold'");
    }
    if (row_index + 1 == chart.rows.size()) {
        svg += svg_text(middle, panel_height + 40, chart.x_label, "middle");
    }
    if (column == 0) {
        svg += svg_text(-panel_height / 2, -46, row.y_label, "middle", " transform='rotate(-90)'");
    }
    return svg + "</g>\n";
}

std::string svg_legend(const std::vector<std::string>& legend) {
    constexpr double letter_width = 6.6;
    std::string svg;
    double x = left_margin + 5;
    for (std::size_t style = 0; style < legend.size(); ++style) {
        svg += svg_marker(x, 52, style) + svg_text(x + 10, 56, legend[style], "start");
        x += 36 + letter_width * legend[style].size();
    }
    return svg;
}

}  // namespace

std::string to_svg(const Chart& chart) {
    const double width = left_margin + chart.panel_titles.size() * (panel_width + panel_gap) - 30;
    const double height = top_margin + chart.rows.size() * (panel_height + panel_gap);
    std::string svg = fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
        "role='img' font-family='sans-serif' font-size='12' fill='#222'>\n<title>{2}</title>\n"
        "<rect width='{0}' height='{1}' fill='white'/>\n",
        width, height, chart.title);
    svg += svg_text(left_margin, 28, chart.title, "start", " font-size='16' font-weight='bold'");
    if (!chart.note.empty())
        svg += svg_text(left_margin, 42, chart.note, "start", " font-size='10'");
    svg += svg_legend(chart.legend);
    for (std::size_t row = 0; row < chart.rows.size(); ++row) {
        for (std::size_t column = 0; column < chart.panel_titles.size(); ++column) {
            svg += svg_panel(chart, row, column);
        }
    }
    return svg + "</svg>\n";
}

}  // namespace depotwise::study
