import { answering } from '../../behaviour/suite.js'
import { startGateway } from '../../support/gateway.js'

answering(startGateway)
