// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LINK_RATES_H
#define MCCR_LINK_RATES_H

#include "../../problem/radio/mccr-radio-model.h"
#include "../core/mccr-model.h"

namespace ns3::mccr
{

/// The true rates of a model with one link in each cluster.
class LinkRates : public Rates
{
  public:
    /// Each cluster is the link of its number.
    explicit LinkRates(RadioModel ofLinks);

    void Fill(Column& column) const override;

    const RadioModel radio;
};

std::vector<uint32_t> GetLinksWithDemand(const Problem& problem);

std::vector<double> GetDemands(const Problem& problem);

/// The seconds that a link needs if it sends alone.
double GetTimeAlone(const Problem& problem, uint32_t link);

/// The model in which cluster j is links[j] alone, so that the rates are the true ones.
Model MakeLinkModel(const Problem& problem, const std::vector<uint32_t>& links);

/// The links of each phase of such a model.
std::vector<Group> GetGroups(const Model& model, const std::vector<Phase>& phases);

} // namespace ns3::mccr

#endif // MCCR_LINK_RATES_H
