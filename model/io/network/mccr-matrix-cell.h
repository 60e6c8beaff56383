// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MATRIX_CELL_H
#define MCCR_MATRIX_CELL_H

#include "../table/mccr-unit.h"

namespace ns3::mccr
{

/// A cell of a matrix of gains, losses or powers.
struct MatrixCell
{
    double number;            //!< As written; infinite for "inf" and "-inf"
    std::optional<Unit> unit; //!< If the cell names its own
};

/// Nothing if the cell has no number.
std::optional<MatrixCell> ReadMatrixCell(const std::string& cell);

} // namespace ns3::mccr

#endif // MCCR_MATRIX_CELL_H
