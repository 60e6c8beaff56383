// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-link-labels.h"

#include "../../problem/mccr-text.h"
#include "../table/mccr-records.h"
#include "mccr-formats.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <set>

namespace ns3::mccr
{

namespace
{

using Labels = std::vector<std::string>;

constexpr const char* DIGITS = "0123456789";

/// Such as the corner "rx\tx", or the label "tx0".
void
RequireRole(const SquareMatrix& matrix, bool areRowsReceivers)
{
    const auto& other = GetLinkSchema().fields[areRowsReceivers ? 0 : 1];
    for (const std::string& text :
         {matrix.corner, matrix.rowLabels.empty() ? "" : matrix.rowLabels[0]})
    {
        const std::string role = text.substr(0, text.find_first_of(Join("/\\-|", DIGITS)));
        if (Simplify(role) != "mac" && Recognise(other, role))
        {
            throw Error(Join(matrix.file,
                             ": ",
                             Quote(text),
                             " says that its rows are ",
                             areRowsReceivers ? "senders" : "receivers",
                             "; give NetworkFiles::linkGainRows=",
                             areRowsReceivers ? "tx" : "rx",
                             ", or remove the labels"));
        }
    }
}

/// The numbers at their ends, as of "t3" and "r3".
Labels
GetNumbers(Labels labels)
{
    for (auto& label : labels)
    {
        label.erase(0, label.find_last_not_of(DIGITS) + 1);
    }
    return labels;
}

/// A table that was sorted by its rows no longer has each link's own gain on its diagonal.
void
RequireOneOrder(const SquareMatrix& matrix, const Labels& rows, const Labels& columns)
{
    if (rows == columns ||
        std::multiset(rows.begin(), rows.end()) != std::multiset(columns.begin(), columns.end()))
    {
        return;
    }
    const std::size_t i =
        std::mismatch(rows.begin(), rows.end(), columns.begin()).first - rows.begin();
    throw Error(Join(matrix.Locate(i, i),
                     ": the diagonal is at ",
                     Quote(matrix.rowLabels[i]),
                     " and ",
                     Quote(matrix.columnLabels[i]),
                     "; put rows and columns in one order, or remove the labels"));
}

/// Labels that are the names of nodes must be those of the links' ends. Returns whether they are
/// names.
bool
RequireEnds(const SquareMatrix& matrix,
            const Labels& labels,
            bool areReceivers,
            const Network& network)
{
    std::set<std::string_view> names;
    for (const auto& node : network.nodes)
    {
        names.insert(node.name);
    }
    // Bare numbers are more likely an index.
    if (labels == GetNumbers(labels) ||
        !std::all_of(labels.begin(), labels.end(), [&](auto& label) {
            return names.count(label) != 0;
        }))
    {
        return false;
    }
    for (std::size_t i = 0; i < labels.size(); ++i)
    {
        const std::string& end =
            network.nodes[areReceivers ? network.links[i].receiver : network.links[i].sender].name;
        if (labels[i] != end)
        {
            throw Error(Join(matrix.file,
                             ": the label of link ",
                             i,
                             " is ",
                             Quote(labels[i]),
                             ", but its ",
                             areReceivers ? "receiver" : "sender",
                             " is ",
                             Quote(end),
                             "; check NetworkFiles::linkGainRows and the order of the links, or "
                             "remove the labels"));
        }
    }
    return true;
}

} // namespace

void
RequireFittingLabels(const SquareMatrix& matrix, bool areRowsReceivers, const Network& network)
{
    const Labels& rows = matrix.rowLabels;
    const Labels& columns = matrix.columnLabels;
    if (const auto summary = std::find_if(rows.begin(), rows.end(), IsSummaryLabel);
        summary != rows.end())
    {
        throw Error(Join(matrix.file,
                         ": ",
                         Quote(*summary),
                         " looks like a spreadsheet's summary; remove it"));
    }
    RequireRole(matrix, areRowsReceivers);
    const bool namesRows = RequireEnds(matrix, rows, areRowsReceivers, network);
    const bool namesColumns = RequireEnds(matrix, columns, !areRowsReceivers, network);
    if (!namesRows || !namesColumns)
    {
        RequireOneOrder(matrix, rows, columns);
        RequireOneOrder(matrix, GetNumbers(rows), GetNumbers(columns));
    }
}

} // namespace ns3::mccr
