export { renderPage } from './page/render-page.js';
