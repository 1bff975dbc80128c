export { version as RELEASE } from '../../package.json';
