// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-gain-matrix.h"

#include "../text/mccr-tally.h"
#include "mccr-formats.h"
#include "mccr-gain-unit.h"
#include "mccr-labelled-matrix.h"
#include "mccr-sample-choice.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// Bare positive numbers are losses only if, on average, they are at most this, in dB.
constexpr double MOST_USUAL_LOSS = 260;

/// Such as "rx\tx", "to - from", or pandas' "dst".
bool
HasReceiversInRows(const std::string& corner)
{
    const auto& receiver = GetGainSchema().fields[1];
    const std::string first = corner.substr(0, corner.find_first_of("/\\-|"));
    return Simplify(first) != "mac" &&
           (Recognise(receiver, first) || Recognise(receiver, first.substr(0, first.find(' '))));
}

/// What the numbers of a matrix are.
struct Meaning
{
    PathValue kind;
    std::optional<Unit> unit;
};

/// Any unit in the corner, or one that a title gives for the cells, as in "path loss in dB".
/// "Linear topology" and "Tx power in dBW" give none.
std::optional<Unit>
FindNamedUnit(const MatrixHead& head)
{
    std::vector<std::string> words;
    boost::split(words, head.corner, boost::is_any_of(" _,()[]"));
    const std::size_t inCorner = words.size();
    std::vector<std::string> title;
    boost::split(title, head.above, boost::is_any_of(" _,()[]"));
    words.insert(words.end(), title.begin(), title.end());
    const auto subjects = {"rss",
                           "rssi",
                           "receivedpower",
                           "rxpower",
                           "gain",
                           "gains",
                           "loss",
                           "losses",
                           "attenuation",
                           "values"};
    std::string before;
    for (std::size_t i = 0; i < words.size(); ++i)
    {
        const auto unit = FindUnit(Quantity::THRESHOLD, words[i]);
        const bool isOfCells =
            i < inCorner || std::any_of(subjects.begin(), subjects.end(), [&](auto* subject) {
                return boost::ends_with(before, subject);
            });
        if (unit && isOfCells)
        {
            return unit;
        }
        before += i < inCorner || Simplify(words[i]) == "in" ? "" : Simplify(words[i]);
    }
    return std::nullopt;
}

/// What the corner or a title says, as in "rss (W)". Bare numbers are gains.
Meaning
ReadMeaning(const MatrixHead& head)
{
    const std::string words = Simplify(head.corner + head.above);
    auto has = [&](const char* word) { return words.find(word) != std::string::npos; };
    Meaning meaning{PathValue::GAIN, std::nullopt};
    if (boost::icontains(head.corner, "loss") || boost::icontains(head.corner, "atten") ||
        (has("path") && has("loss")))
    {
        meaning.kind = PathValue::LOSS;
    }
    else if (!has("gain") && (has("rss") || has("rxpower") || has("receivedpower")))
    {
        meaning.kind = PathValue::RECEIVED_POWER;
    }
    const auto unit = FindNamedUnit(head);
    if (unit && unit->isPower && meaning.kind == PathValue::GAIN && !has("gain"))
    {
        meaning.kind = PathValue::RECEIVED_POWER;
    }
    if (unit && (!unit->isLinear || unit->isPower == (meaning.kind == PathValue::RECEIVED_POWER)))
    {
        meaning.unit = unit;
    }
    return meaning;
}

/// Holds what the head says against the numbers. Throws Error if they leave the meaning open.
Meaning
FindMeaning(const TextFile& file, const MatrixHead& head, std::vector<std::string>& notes)
{
    Meaning meaning = ReadMeaning(head);
    UnitCheck check;
    double sum = 0;
    double count = 0;
    ForEachCell(file, head, [&](auto&, auto&, const MatrixCell& cell, auto&) {
        if (std::isfinite(cell.number) && cell.number != 0 && !cell.unit.value_or(Unit()).isLinear)
        {
            check.Add(cell.number);
            sum += cell.number;
            count += 1;
        }
    });
    if (meaning.unit.value_or(Unit()).isLinear && !check.HasNegative())
    {
        return meaning;
    }
    const bool saysDecibels = meaning.unit && !meaning.unit->isLinear;
    const Unit shown = check.Choose(meaning.kind, saysDecibels, file.name + ": the matrix", notes);
    meaning.unit = saysDecibels ? meaning.unit : shown;
    if (shown.isLinear)
    {
        return meaning;
    }
    const double mean = sum / std::max(count, 1.0);
    if (mean <= 0)
    {
        meaning.kind =
            boost::icontains(head.corner, "gain") ? PathValue::GAIN : PathValue::RECEIVED_POWER;
        return meaning;
    }
    const auto others = {"pdr", "prr", "%", "dist", "(m)", "snr", "lqi", "rssi", "gain"};
    const bool namesOther = std::any_of(others.begin(), others.end(), [&](auto* word) {
        return boost::icontains(head.above + head.corner, word);
    });
    if (meaning.kind != PathValue::LOSS &&
        (mean < LEAST_PATH_LOSS || mean > MOST_USUAL_LOSS || namesOther))
    {
        throw Error(Join(file.name,
                         ": the matrix has values around ",
                         mean,
                         ", which look like no gains or losses in dB; if they are losses, write "
                         "loss_db or loss_linear in its corner"));
    }
    return {PathValue::LOSS, Unit()};
}

std::string
Describe(const Meaning& meaning, double rssiPowerDbm)
{
    const bool isLinear = meaning.unit->isLinear;
    if (meaning.kind == PathValue::LOSS)
    {
        return isLinear ? "linear path losses" : "path losses in dB";
    }
    if (meaning.kind == PathValue::RECEIVED_POWER && (isLinear || rssiPowerDbm != 0))
    {
        return Join("RSSI, taken as measured at ", rssiPowerDbm, " dBm");
    }
    return isLinear ? "linear gains" : "gains in dB";
}

} // namespace

bool
ReadGainMatrix(const TextFile& file,
               const NetworkFiles& options,
               GainSamples& samples,
               std::vector<std::string>& notes)
{
    const auto head = FindMatrixHead(file);
    if (!head)
    {
        return false;
    }
    RequireNoChoice(options, file.name, false, false);
    WeighLabels(file, *head, notes);
    const Meaning meaning = FindMeaning(file, *head, notes);
    DoubtDiagonal(file, *head, meaning.unit->isLinear, notes);
    const bool isTransposed = HasReceiversInRows(head->corner);
    std::size_t zeros = 0;
    ForEachCell(file, *head, [&](auto& row, auto& column, const MatrixCell& cell, auto& locate) {
        const std::string& sender = isTransposed ? column : row;
        const std::string& receiver = isTransposed ? row : column;
        const Unit unit = cell.unit.value_or(*meaning.unit);
        if (std::isinf(cell.number))
        {
            samples.Add(sender, receiver, -INFINITY, locate);
        }
        else if (cell.number != 0)
        {
            const double db = unit.Convert(cell.number);
            const double sent =
                meaning.kind == PathValue::RECEIVED_POWER ? options.rssiPowerDbm : 0;
            samples.Add(sender,
                        receiver,
                        meaning.kind == PathValue::LOSS ? -db : db - sent,
                        locate);
        }
        else if (unit.isLinear)
        {
            samples.AddBlank(sender, receiver, locate);
        }
        else
        {
            ++zeros;
        }
    });
    notes.push_back(Join(file.name,
                         ": a matrix of ",
                         Describe(meaning, options.rssiPowerDbm),
                         ", with a row for each ",
                         isTransposed
                             ? "receiver"
                             : "sender; if the rows are receivers, write rx\\tx in its corner"));
    if (options.rssiPowerDbm != 0 && meaning.kind != PathValue::RECEIVED_POWER)
    {
        notes.push_back(file.name +
                        ": NetworkFiles::rssiPowerDbm does nothing, as the values are no RSSI");
    }
    NoteCount(notes, file.name, zeros, "cells with 0 are taken as not measured");
    return true;
}

} // namespace ns3::mccr
