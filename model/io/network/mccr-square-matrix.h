// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SQUARE_MATRIX_H
#define MCCR_SQUARE_MATRIX_H

#include "../text/mccr-text-file.h"

#include <vector>

namespace ns3::mccr
{

/// A matrix of numbers with as many rows as columns.
struct SquareMatrix
{
    /// Its gains must fit the limit on pairs of nodes.
    static constexpr std::size_t MAX_SIZE = 2000;

    std::string file;
    std::size_t size{0};
    std::vector<double> values;     //!< Row by row; they may be infinite, but are never NaN
    std::vector<std::size_t> lines; //!< Of each row; empty unless rows are lines of text
    std::string corner{};
    std::vector<std::string> rowLabels{};    //!< Empty if it has none
    std::vector<std::string> columnLabels{}; //!< Likewise

    double At(std::size_t row, std::size_t column) const;

    /// "file:line: row 2, column 0", for messages.
    std::string Locate(std::size_t row, std::size_t column) const;
};

/**
 * Reads delimited text with or without labels, or nested lists as Python and MATLAB print them.
 * Throws Error, naming the place, unless it is a square matrix.
 */
SquareMatrix ParseSquareMatrix(TextFile file);

/// Likewise for the bytes of NumPy's .npy.
SquareMatrix ParseSquareNpy(const std::string& name, std::string_view bytes);

} // namespace ns3::mccr

#endif // MCCR_SQUARE_MATRIX_H
