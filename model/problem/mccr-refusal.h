// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_REFUSAL_H
#define MCCR_REFUSAL_H

#include "ns3/mccr-error.h"

namespace ns3::mccr
{

/// A method cannot take this size or topology. A caller that chose either may try another.
class Refusal : public Error
{
  public:
    using Error::Error;
};

} // namespace ns3::mccr

#endif // MCCR_REFUSAL_H
