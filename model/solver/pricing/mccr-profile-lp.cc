// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-profile-lp.h"

#include "../lp/mccr-column-generation.h"
#include "mccr-link-rates.h"
#include "mccr-profile-table.h"
#include "senders/mccr-sender-pricer.h"
#include "star/mccr-star-pricer.h"

namespace ns3::mccr
{

std::unique_ptr<Pricer>
MakePricer(const Model& model, Budget& budget)
{
    if (const auto* star = dynamic_cast<const StarRates*>(model.rates.get()))
    {
        return std::make_unique<StarPricer>(*star);
    }
    if (const auto* links = dynamic_cast<const LinkRates*>(model.rates.get()))
    {
        return std::make_unique<SenderPricer>(links->radio, model);
    }
    return std::make_unique<ProfileTable>(model, budget);
}

ModelSolution
SolveProfileLp(const Model& model,
               const std::vector<Column>& start,
               const StoppingRule& rule,
               Budget& budget)
{
    return GenerateColumns(model, *MakePricer(model, budget), start, rule, budget);
}

} // namespace ns3::mccr
