import { answering } from '../../behaviour/suite.js'
import { sharedWorkerd } from './shared-workerd.js'

answering(sharedWorkerd())
