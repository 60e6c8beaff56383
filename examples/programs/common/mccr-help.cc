// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-help.h"

#include "model/io/result/mccr-result-writer.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <glpk.h>
#include <numeric>
#include <ostream>
#include <set>
#include <sstream>

namespace ns3::mccr
{

namespace
{

constexpr std::size_t PAGE_WIDTH = 80;
constexpr std::size_t TEXT_COLUMN = 21;

void
PrintWrapped(std::ostream& out, std::string line, const std::string& text, std::size_t indent)
{
    line.resize(std::max(indent, line.size() + (line.empty() ? 0 : 1)), ' ');
    std::istringstream words(text);
    for (std::string word; words >> word; line += word + ' ')
    {
        if (line.size() + word.size() > PAGE_WIDTH)
        {
            out << boost::trim_right_copy(line) << '\n';
            line.assign(indent, ' ');
        }
    }
    out << boost::trim_right_copy(line) << '\n';
}

/// Levenshtein's distance.
std::size_t
CountEdits(const std::string& a, const std::string& b)
{
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (char letter : a)
    {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j)
        {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

Help::Help(std::string program, std::string purpose, std::string example)
    : m_program(std::move(program)),
      m_purpose(std::move(purpose)),
      m_example(std::move(example))
{
}

void
Help::BeginGroup(const std::string& title)
{
    m_group = title;
}

void
Help::Add(const std::string& flag, const std::string& text, const std::string& initial)
{
    m_entries.push_back({m_group, flag, initial.empty() ? text : text + " [" + initial + "]"});
}

bool
Help::Has(const std::string& flag) const
{
    return std::any_of(m_entries.begin(), m_entries.end(), [&](auto& entry) {
        return entry.flag == flag;
    });
}

std::string
Help::Suggest(const std::string& flag) const
{
    const std::string typed = boost::to_lower_copy(flag);
    std::string best;
    std::size_t fewest = 1 + std::min<std::size_t>(2, typed.size() / 3);
    for (const auto& entry : m_entries)
    {
        // People leave out the unit at the end.
        const std::string known = boost::to_lower_copy(entry.flag);
        const std::size_t edits =
            typed.size() > 3 && boost::starts_with(known, typed) ? 0 : CountEdits(typed, known);
        if (edits < fewest)
        {
            fewest = edits;
            best = entry.flag;
        }
    }
    return best;
}

void
Help::Print(std::ostream& out) const
{
    out << "Usage: " << m_program << " [--flag=value]...\n";
    PrintWrapped(out, "", m_purpose, 0);
    out << "\nExample:\n  " << m_program << ' ' << m_example << '\n';
    std::set<std::string> printed;
    for (const auto& first : m_entries)
    {
        if (!printed.insert(first.group).second)
        {
            continue;
        }
        out << '\n' << first.group << ":\n";
        for (const auto& [group, flag, text] : m_entries)
        {
            if (group == first.group)
            {
                PrintWrapped(out, "  --" + flag, text, TEXT_COLUMN);
            }
        }
    }
    out << "\nGeneral:\n";
    PrintWrapped(out, "  -h, --help", "This page; defaults are in brackets", TEXT_COLUMN);
    PrintWrapped(out, "  --version", "The versions of mccr, ns-3 and GLPK", TEXT_COLUMN);
    PrintWrapped(out,
                 "  --PrintHelp",
                 "ns-3's own flags, such as --RngRun and --PrintAttributes",
                 TEXT_COLUMN);
}

void
Help::PrintVersion(std::ostream& out) const
{
    out << m_program << " (mccr " MCCR_VERSION ")\nns-" MCCR_NS3_VERSION ", GLPK "
        << GLP_MAJOR_VERSION << '.' << GLP_MINOR_VERSION << "; reads results up to version "
        << RESULT_VERSION << '\n';
}

} // namespace ns3::mccr
