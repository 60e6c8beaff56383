// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LABELLED_MATRIX_H
#define MCCR_LABELLED_MATRIX_H

#include "../table/mccr-records.h"
#include "mccr-gain-samples.h"
#include "mccr-matrix-cell.h"

namespace ns3::mccr
{

/// The first row of a matrix whose rows and columns are labelled with nodes.
struct MatrixHead
{
    std::string corner;
    std::vector<std::string> labels;
    Records rows;        //!< Where the other rows follow
    std::string above{}; //!< Titles and comments
};

/// Nothing if the file is no matrix. Throws Error if it is one without labels.
std::optional<MatrixHead> FindMatrixHead(const TextFile& file);

/// Throws Error on a label that is no node, and notes those that are on one side only.
void WeighLabels(const TextFile& file, const MatrixHead& head, std::vector<std::string>& notes);

/// Throws Error if the diagonal has the gains of paths, as a matrix of links does and none of
/// nodes.
void DoubtDiagonal(const TextFile& file,
                   const MatrixHead& head,
                   bool isLinear,
                   std::vector<std::string>& notes);

using VisitCell = std::function<void(const std::string& row,
                                     const std::string& column,
                                     const MatrixCell& cell,
                                     const Locate& locate)>;

/// Visits each number off the diagonal. Throws Error on a malformed row.
void ForEachCell(const TextFile& file, const MatrixHead& head, const VisitCell& visit);

} // namespace ns3::mccr

#endif // MCCR_LABELLED_MATRIX_H
