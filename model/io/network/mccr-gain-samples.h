// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GAIN_SAMPLES_H
#define MCCR_GAIN_SAMPLES_H

#include "ns3/mccr-network.h"

#include <functional>
#include <map>
#include <set>
#include <unordered_map>

namespace ns3::mccr
{

/// Gains in dB by sender and receiver.
using Gains = std::map<std::pair<uint32_t, uint32_t>, double>;

/// Gives "file:line". It is called only where that is needed, as a file may have millions of rows.
using Locate = std::function<std::string()>;

/// Gives the number of the node of a name.
using NodeLookup = std::function<uint32_t(const std::string& name, const Locate& locate)>;

/// Collects what the files of gains say of each pair.
class GainSamples
{
  public:
    /// Every pair of 2,000 nodes.
    static constexpr std::size_t MAX_PAIRS = 4000000;

    explicit GainSamples(NodeLookup lookup);

    /**
     * The two nodes must differ. Throws Error if it is no gain that a channel can have.
     * @param gainDb minus infinity if the direction was measured and nothing was heard
     */
    void Add(const std::string& sender,
             const std::string& receiver,
             double gainDb,
             const Locate& locate);

    /**
     * For a direction that is listed without a reading. Nothing was heard there, unless no pair
     * has a reading in both directions: such a file lists each pair once.
     */
    void AddBlank(const std::string& sender, const std::string& receiver, const Locate& locate);

    /// A direction's delivery ratio in one row, with or without a reading.
    void AddRatio(const std::string& sender,
                  const std::string& receiver,
                  double ratio,
                  const Locate& locate);

    /// The mean ratio of each direction that has a gain. One that has no row takes its opposite's.
    std::map<std::pair<uint32_t, uint32_t>, double> FinishRatios(const Gains& gains) const;

    /// Averages each direction in dB. One that was never measured takes the gain of its opposite.
    Gains Finish(const std::string& files, std::vector<std::string>& notes) const;

  private:
    uint32_t GetNode(const std::string& name, const Locate& locate);
    void RequireRoom(const Locate& locate) const;
    std::set<std::pair<uint32_t, uint32_t>> ListUnheard() const;

    NodeLookup m_lookup;
    std::unordered_map<std::string, uint32_t> m_nodes; //!< Those that have a reading
    /// Whether it is certain that nothing was heard. By name, as no reading makes no node.
    std::map<std::pair<std::string, std::string>, bool> m_unheard;
    std::map<std::pair<uint32_t, uint32_t>, std::pair<double, double>> m_sumsAndCounts;
    /// The sums and counts of delivery ratios. By name, like m_unheard.
    std::map<std::pair<std::string, std::string>, std::pair<double, double>> m_ratios;
    std::size_t m_count{0};
};

} // namespace ns3::mccr

#endif // MCCR_GAIN_SAMPLES_H
