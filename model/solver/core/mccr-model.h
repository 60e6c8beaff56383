// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MODEL_H
#define MCCR_MODEL_H

#include "../../problem/mccr-mode.h"
#include "mccr-prices.h"

#include <memory>

namespace ns3::mccr
{

/// Links that the rates do not tell apart. Those without demand are left out.
struct Cluster
{
    std::vector<uint32_t> links; //!< By rank: in descending order of demand
    std::vector<double> demands; //!< By rank
    std::vector<double> largest; //!< largest[k] is the sum of the k largest demands
    double soloRate{0};          //!< Of one link alone
};

/// The rates r of an MCCR model.
class Rates
{
  public:
    virtual ~Rates() = default;

    /// Sets the rate of each entry from the profile.
    virtual void Fill(Column& column) const = 0;
};

/// The paper's problem class (N, d, r, K). With one link in each cluster it is any problem.
struct Model
{
    /// The cluster of a link that is not in the model.
    static constexpr uint32_t LEFT_OUT = UINT32_MAX;

    Model(const std::vector<uint32_t>& clusterOf,
          std::size_t clusterCount,
          const std::vector<double>& demands,
          std::shared_ptr<const Rates> modelRates);

    /// The column of one link of a cluster alone.
    Column GetSolo(uint32_t cluster) const;

    /// One link at a time.
    std::vector<Phase> GetTdma() const;

    /// A unit of time in which the LPs of this model have moderate numbers.
    double GetTimeUnit() const;

    /// The profiles of groups of links, with this model's rates.
    std::vector<Column> ToColumns(const std::vector<Group>& groups) const;

    /// The modes of a column, if each cluster is one link.
    Group ToGroup(const Column& column) const;

    /// The price of each link, times a factor.
    std::vector<double> ToLinkPrices(const Prices& prices, double factor) const;

    std::size_t linkCount;
    std::vector<Cluster> clusters; //!< Some may be empty
    std::shared_ptr<const Rates> rates;
};

} // namespace ns3::mccr

#endif // MCCR_MODEL_H
