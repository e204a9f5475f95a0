#pragma once

#include <string>
#include <vector>

#include "thesis/study/rows.hpp"

namespace depotwise::study {

/// The tables from which a figure is drawn. Tables 11 to 14 each have one of their number.
std::vector<int> tables_for_figure(int figure);

/// Figure 4, 5 or 6 as SVG: ours on the left, and on the right the same from the thesis' tables.
/// Tables without rows are left out.
std::string figure_svg(int figure, const std::vector<Row>& all);

}  // namespace depotwise::study
