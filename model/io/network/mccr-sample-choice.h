// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SAMPLE_CHOICE_H
#define MCCR_SAMPLE_CHOICE_H

#include "../table/mccr-table.h"
#include "mccr-gain-samples.h"

#include <set>
#include <unordered_map>

namespace ns3::mccr
{

/// Throws Error if a choice of a channel or a time was made for a file that has none.
void RequireNoChoice(const NetworkFiles& options,
                     const std::string& file,
                     bool hasChannels,
                     bool hasTimes);

/// Picks the rows of one channel and one moment from all tables of gains together.
class SampleChoice
{
  public:
    SampleChoice(const NetworkFiles& options, GainSamples& samples);

    /**
     * Offers a table's current row.
     * @param gainDb as GainColumn::Read() gives it
     * @param ratio of delivered packets; NaN if the row has none
     */
    void Offer(Table& table, std::optional<double> gainDb, double ratio);

    /// Passes on the rows that waited for later ones, and notes what was left out or mixed.
    void Finish(std::vector<std::string>& notes);

  private:
    struct Row
    {
        double time;                 //!< 0 unless a moment is chosen
        std::optional<double> value; //!< A gain in dB, or a delivery ratio
        bool namesChannel;
    };

    /// The gains or the ratios of one pair on one channel. A row may have only one of the two.
    struct Series
    {
        std::string sender;
        std::string receiver;
        std::string place;
        bool hasRatios;
        std::vector<Row> rows;
    };

    /// Whether a cell names the chosen channel, or any if none is chosen.
    bool IsOnChannel(const std::string& cell);

    /// Passes a value on, or keeps it until the channel and the moment can be chosen.
    void Take(const Table& table, const std::string& channel, bool isRatio, const Row& row);

    double ReadTime(Table& table);
    double GetMoment() const;

    /// Returns whether the series starts after the moment.
    bool Choose(Series& series, double moment);

    void Pass(const std::string& sender,
              const std::string& receiver,
              bool isRatio,
              std::optional<double> value,
              const Locate& locate);
    void NoteMixing(std::vector<std::string>& notes) const;

    const NetworkFiles& m_options;
    GainSamples& m_samples;
    std::vector<Series> m_series;
    std::map<std::tuple<std::string, std::string, std::string, bool>, std::size_t> m_seriesOf;
    std::optional<double> m_firstDate;
    std::set<std::string> m_channels;
    std::set<std::string> m_times;                  //!< Up to two
    std::unordered_map<std::string, bool> m_isUsed; //!< By node
    std::size_t m_rowsOnChannel{0};
    std::size_t m_unheard{0};
};

} // namespace ns3::mccr

#endif // MCCR_SAMPLE_CHOICE_H
