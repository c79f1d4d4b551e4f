import { behaviour } from '../../behaviour/suite.js'
import { startGateway } from '../../support/gateway.js'

behaviour(startGateway)
