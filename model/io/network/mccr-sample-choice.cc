// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-sample-choice.h"

#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <ctime>
#include <regex>

namespace ns3::mccr
{

namespace
{

constexpr std::size_t MOST_LISTED_CHANNELS = 20;

/// Seconds since 1970, from the year down to the day or further. A zone is taken into account.
std::optional<double>
ParseDate(const std::string& text)
{
    static const std::regex form(
        R"((\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T _](\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d))?)");
    std::smatch match;
    if (text.size() > 50 || !std::regex_match(text, match, form))
    {
        return std::nullopt;
    }
    auto get = [&](std::size_t part) {
        return static_cast<int>(ParseNumber(match.str(part)).value_or(0));
    };
    std::tm date{};
    date.tm_year = get(1) - 1900;
    date.tm_mon = get(2) - 1;
    date.tm_mday = get(3);
    date.tm_hour = get(4);
    date.tm_min = get(5);
    const auto seconds = static_cast<double>(timegm(&date));
    if (date.tm_mon != get(2) - 1 || date.tm_hour != get(4))
    {
        return std::nullopt;
    }
    const int zone = (match.str(7) == "-" ? -60 : 60) * (60 * get(8) + get(9));
    return seconds + ParseNumber(match.str(6)).value_or(0) - zone;
}

} // namespace

void
RequireNoChoice(const NetworkFiles& options,
                const std::string& file,
                bool hasChannels,
                bool hasTimes)
{
    if (!hasChannels && !options.gainChannel.empty())
    {
        throw Error(file + ": NetworkFiles::gainChannel needs a column named channel");
    }
    if (!hasTimes && !options.gainTime.empty())
    {
        throw Error(file + ": NetworkFiles::gainTime needs a column named time or datetime");
    }
}

SampleChoice::SampleChoice(const NetworkFiles& options, GainSamples& samples)
    : m_options(options),
      m_samples(samples)
{
}

void
SampleChoice::Offer(Table& table, std::optional<double> gainDb, double ratio)
{
    const std::string& sender = table.GetText("tx");
    const std::string& receiver = table.GetText("rx");
    m_isUsed.try_emplace(sender, false);
    m_isUsed.try_emplace(receiver, false);
    // Of all channels, so that one time means the same on each.
    const double time = m_options.gainTime.empty() ? 0 : ReadTime(table);
    // K7 leaves the cell empty for all channels together, or lists some as [11;12].
    const std::string channel =
        boost::trim_copy_if(table.GetCell("channel"), boost::is_any_of("[] "));
    if (!MeansNothing(channel) && !IsOnChannel(channel))
    {
        return;
    }
    m_rowsOnChannel += MeansNothing(channel) ? 0 : 1;
    if (m_times.size() < 2)
    {
        m_times.insert(table.GetCell("time"));
    }
    if (!std::isnan(ratio))
    {
        Take(table, channel, true, {time, ratio, !MeansNothing(channel)});
    }
    // Where packets arrived, a blank does not say that nothing was heard.
    if (gainDb || !(ratio > 0))
    {
        m_unheard += std::isfinite(gainDb.value_or(NAN)) ? 0 : 1;
        Take(table, channel, false, {time, gainDb, !MeansNothing(channel)});
    }
}

void
SampleChoice::Take(const Table& table, const std::string& channel, bool isRatio, const Row& row)
{
    const std::string& sender = table.GetText("tx");
    const std::string& receiver = table.GetText("rx");
    if (m_options.gainChannel.empty() && m_options.gainTime.empty())
    {
        Pass(sender, receiver, isRatio, row.value, [&] { return table.GetPlace(); });
        return;
    }
    const auto [entry, isNew] = m_seriesOf.try_emplace(
        {sender, receiver, m_options.gainChannel.empty() ? channel : "", isRatio},
        m_series.size());
    if (isNew)
    {
        m_series.push_back({sender, receiver, table.GetPlace(), isRatio, {}});
    }
    m_series[entry->second].rows.push_back(row);
}

void
SampleChoice::Finish(std::vector<std::string>& notes)
{
    const std::string& files = m_options.gains;
    NoteMixing(notes);
    const double moment = m_options.gainTime.empty() || m_series.empty() ? 0 : GetMoment();
    std::size_t early = 0;
    std::size_t unnamed = 0;
    for (auto& series : m_series)
    {
        const bool isEarly = Choose(series, moment);
        if (!series.hasRatios)
        {
            early += isEarly ? 1 : 0;
            unnamed += series.rows.front().namesChannel || m_options.gainChannel.empty() ? 0 : 1;
        }
    }
    NoteCount(notes,
              files,
              early,
              "pairs or channels were first measured after that time, and take their first sample");
    NoteCount(notes,
              files,
              unnamed,
              "pairs have no row on that channel, and take those that name none");
    NoteCount(notes, files, m_unheard, "rows have no reading");
    Tally lost;
    for (const auto& [name, isUsed] : std::map(m_isUsed.begin(), m_isUsed.end()))
    {
        if (!isUsed)
        {
            lost.Add("node " + Quote(name));
        }
    }
    lost.Note(notes, files, " in no row that is used");
}

void
SampleChoice::NoteMixing(std::vector<std::string>& notes) const
{
    const std::string& files = m_options.gains;
    const std::string channels = boost::join(m_channels, ", ") +
                                 (m_channels.size() < MOST_LISTED_CHANNELS ? "" : " and so on");
    if (m_rowsOnChannel == 0 && !m_options.gainChannel.empty())
    {
        throw Error(Join(files,
                         ": no row is on channel ",
                         Quote(m_options.gainChannel),
                         "; it has ",
                         m_channels.empty() ? "none" : channels));
    }
    if (m_options.gainChannel.empty() && m_channels.size() > 1)
    {
        notes.push_back(Join(files,
                             ": channels ",
                             channels,
                             " are averaged; NetworkFiles::gainChannel picks one"));
    }
    if (m_options.gainTime.empty() && m_times.size() > 1)
    {
        notes.push_back(files + ": all times are averaged; NetworkFiles::gainTime picks one");
    }
}

bool
SampleChoice::IsOnChannel(const std::string& cell)
{
    std::vector<std::string> channels;
    boost::split(channels, cell, boost::is_any_of(";, "), boost::token_compress_on);
    const std::string& wanted = m_options.gainChannel;
    bool isOn = wanted.empty();
    for (const auto& channel : channels)
    {
        isOn = isOn || channel == wanted ||
               (ParseNumber(wanted) && ParseNumber(wanted) == ParseNumber(channel));
        if (m_channels.size() < MOST_LISTED_CHANNELS)
        {
            m_channels.insert(ParseNumber(channel) ? channel : Quote(channel));
        }
    }
    return isOn;
}

double
SampleChoice::ReadTime(Table& table)
{
    const std::string& text = table.GetText("time");
    if (ReadNumber(text).IsNumber())
    {
        return table.GetNumber("time");
    }
    const auto date = ParseDate(text);
    if (!date)
    {
        table.Fail("the time " + Quote(text) + " is neither a number nor like 2020-12-31 23:59:59");
    }
    m_firstDate = std::min(m_firstDate.value_or(INFINITY), *date);
    return *date;
}

double
SampleChoice::GetMoment() const
{
    if (const auto seconds = ParseNumber(m_options.gainTime))
    {
        return m_firstDate.value_or(0) + *seconds;
    }
    const auto date = ParseDate(m_options.gainTime);
    if (!date || !m_firstDate)
    {
        throw Error(Join(m_options.gains,
                         ": NetworkFiles::gainTime must be a number",
                         m_firstDate ? " of seconds, or like 2020-12-31T23:59:59"
                                     : ", as the file's times are",
                         ", not ",
                         Quote(m_options.gainTime)));
    }
    return *date;
}

bool
SampleChoice::Choose(Series& series, double moment)
{
    auto& rows = series.rows;
    const auto unnamed =
        std::stable_partition(rows.begin(), rows.end(), [](auto& row) { return row.namesChannel; });
    rows.erase(unnamed == rows.begin() ? rows.end() : unnamed, rows.end());
    // A survey measures pairs in turn. One left out until its turn would not even interfere.
    double time = rows.front().time;
    for (const auto& row : rows)
    {
        const bool isNearer =
            time > moment ? row.time < time : (row.time > time && row.time <= moment);
        time = isNearer ? row.time : time;
    }
    for (const auto& row : rows)
    {
        if (row.time == time)
        {
            Pass(series.sender, series.receiver, series.hasRatios, row.value, [&] {
                return series.place;
            });
        }
    }
    return time > moment;
}

void
SampleChoice::Pass(const std::string& sender,
                   const std::string& receiver,
                   bool isRatio,
                   std::optional<double> value,
                   const Locate& locate)
{
    if (!value)
    {
        return m_samples.AddBlank(sender, receiver, locate);
    }
    if (isRatio)
    {
        return m_samples.AddRatio(sender, receiver, *value, locate);
    }
    m_samples.Add(sender, receiver, *value, locate);
    if (std::isfinite(*value))
    {
        m_isUsed[sender] = true;
        m_isUsed[receiver] = true;
    }
}

} // namespace ns3::mccr
