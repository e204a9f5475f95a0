#include "io/cells/error_cells.hpp"

#include "io/cells/words.hpp"

namespace depotwise::io {

bool is_error_text(std::string_view text) {
    // In English, German, French, Dutch and Spanish.
    constexpr std::string_view errors =
        "#N/A #VALUE! #REF! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC! #FIELD! #BLOCKED! #ERROR! "
        "#GETTING_DATA #NV #WERT! #BEZUG! #ZAHL! #ÜBERLAUF! #VALEUR! #NOM? #NOMBRE! #NUL! #N/B "
        "#WAARDE! #VERW! #DEEL/0! #NAAM? #GETAL! #LEEG! #N/D #¡VALOR! #¡REF! #¡DIV/0! #¿NOMBRE? "
        "#¡NUM! #¡NULO!";
    return text.starts_with('#') && rank_among(text, errors);
}

std::string_view error_remedy(Cell cell) {
    return cell.text == uncomputed_formula
               ? "the formula was never computed, so first open the workbook in a spreadsheet "
                 "program, recalculate all (Ctrl+Shift+F9 in LibreOffice) and save it"
               : "that is a spreadsheet's error, so mend the formula or type the value";
}

}  // namespace depotwise::io
